// What is fuzzed. A target takes any bytes, and throws if Smalti breaks a promise about them.
#pragma once

#include <smalti/document.hpp>
#include <smalti/engine.hpp>

#include <stdexcept>

namespace smalti::fuzz {

using Inputs = std::vector<std::string>;

struct Target {
  std::string_view name;
  /// Returns whether the input was accepted.
  bool (*run)(std::string_view input);
  /// Sound inputs, to start from.
  Inputs (*seeds)();
};

std::vector<Target> all_targets();
std::vector<Target> text_targets();
std::vector<Target> binary_targets();
Target list_target();
Target layout_target();

/// One thread, small limits, a font of rectangles, and nothing to read but the seeds' folder.
const Engine& small_engine();

inline void require(bool promise, const std::string& otherwise) {
  if (!promise) throw std::logic_error(otherwise);
}

/// Whether there is a value. A refusal must give a cause, and must blame the input.
template <class T>
bool accepted(const Result<T>& result) {
  if (result) return true;
  const auto& [code, message] = result.error();
  require(!message.empty() && code != ErrorCode::plugin_failure && code != ErrorCode::insufficient_memory,
          "a refusal does not blame the input: " + message);
  return false;
}

/// Paints the document and looks for hits in it.
bool show(const Document& document);

inline ByteView as_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace smalti::fuzz
