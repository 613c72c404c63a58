// A reftest list, whose lines are `[options] == TEST REFERENCE`, the same with `!=`, or `include LIST`.
#pragma once

#include <smalti/engine.hpp>

namespace smalti::cli {

struct Reftest {
  std::filesystem::path test, reference;
  bool must_match = true;
  /// Pictures still match if no more than this many pixels differ, by no more than this many levels.
  std::uint64_t fuzzy_levels = 0, fuzzy_pixels = 0;
  /// Multiplies the device scale.
  double scale = 1;

  std::string title() const { return test.string() + (must_match ? " == " : " != ") + reference.string(); }
};

/// `name` is a path, or "-". An option that only another renderer knows is ignored, with a warning.
Result<std::vector<Reftest>> read_reftest_list(const Engine& engine, const std::string& name);

}  // namespace smalti::cli
