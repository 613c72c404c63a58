#pragma once

#include <smalti/scene.hpp>

#include <functional>

#include "wrench/painted.hpp"

namespace smalti::formats::wrench {

struct PlacedItem {
  Painted painted;
  Placement placement;
  /// Unlike the placement's clips, it moves with the item's shadows.
  std::optional<Rect> clip_rect;
};

struct Shadow {
  Point offset;
  double sigma = 0;
  Color color;
  Placement placement;
};

/// Passes items to a builder. From a `shadow` on it holds them back, because a shadow lies beneath all the
/// items that follow it.
class ItemSink {
 public:
  /// `count_copy` is called for each item that a shadow repeats, and may throw.
  ItemSink(SceneBuilder& builder, std::function<void()> count_copy)
      : builder_(builder), count_copy_(std::move(count_copy)) {}

  void add(PlacedItem item);
  void push_shadow(const Shadow& shadow) { held_.emplace_back(shadow); }
  void pop_all_shadows();

 private:
  using Held = std::variant<PlacedItem, Shadow>;

  void emit(PlacedItem item);
  void emit_shadow(const Shadow& shadow, std::span<const Held> above);

  SceneBuilder& builder_;
  std::function<void()> count_copy_;
  std::vector<Held> held_;
};

}  // namespace smalti::formats::wrench
