#pragma once

#include <smalti/limits.hpp>

#include "scene/node_keys.hpp"

namespace smalti::formats {

/// Enforces the limits on what a scene's size and node count do not bound: the files that it references, and
/// the lists that its nodes repeat. Each function throws a ReadError.
class SceneBudget {
 public:
  explicit SceneBudget(const Limits& limits) : limits_(limits) {}

  /// Call it once for each image. The error has no location.
  void add_image(const ImageRef& image);
  void add_font(DataNode where, std::size_t file_size);
  /// Before the node's content is read.
  void add_lists(DataNode where, const NodeKeys& keys, const Style& style, const Style& parent);

 private:
  const Limits& limits_;
  std::uint64_t pixels_ = 0, font_bytes_ = 0, entries_ = 0;
};

}  // namespace smalti::formats
