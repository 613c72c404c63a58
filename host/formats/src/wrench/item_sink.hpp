#pragma once

#include <smalti/scene.hpp>

#include <functional>

#include "wrench/primitives.hpp"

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

/// Passes items to a SceneBuilder. After a `shadow` item it defers them, because the shadow is painted
/// beneath all the items that follow it.
class ItemSink {
 public:
  /// `count_copy` is called for each item that a shadow repeats, and may throw.
  ItemSink(SceneBuilder& builder, std::function<void()> count_copy)
      : builder_(builder), count_copy_(std::move(count_copy)) {}

  void add(PlacedItem item);
  void push_shadow(const Shadow& shadow) { deferred_.emplace_back(shadow); }
  void pop_all_shadows();

 private:
  using Deferred = std::variant<PlacedItem, Shadow>;

  void emit(PlacedItem item);
  void emit_shadow(const Shadow& shadow, std::span<const Deferred> above);

  SceneBuilder& builder_;
  std::function<void()> count_copy_;
  std::vector<Deferred> deferred_;
};

}  // namespace smalti::formats::wrench
