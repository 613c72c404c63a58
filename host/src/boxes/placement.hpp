// The first of the painter's two walks: where each box lies, and what the second must know in advance.
#pragma once

#include <smalti/box_tree.hpp>

#include <unordered_map>
#include <vector>

#include "boxes/box_store.hpp"

namespace smalti::detail {

struct Placement {
  /// In absolute coordinates, before transforms and scrolling.
  Rect border_box;
  /// Its transform and its opacity are bound to keys.
  bool animated = false;
  /// People can scroll it, whether or not it has an id.
  bool interactive = false;
  bool stacking_context = false;
  /// It and all inside it are painted apart from what lies beneath them.
  bool isolated = false;
  /// It lies at or inside a transform that is more than a translation. Such a box is snapped to pixels here,
  /// before the transform, as a browser does it. Any other is snapped when a frame is built.
  bool snapped = false;
  /// Its children share its 3D space.
  bool preserves_3d = false;
  /// Inside it, and in no stacking context inside it, there is a box with a blend mode.
  bool holds_blend = false;
  /// Likewise, a box whose z-index takes it out of tree order.
  bool holds_reordered = false;
};

/// One box with all its edges worked out.
struct PlacedBox {
  NodeIndex index;
  const Box& box;
  const Placement& placement;
  /// Its radii are fitted.
  RoundedRect border_edge;
  Insets border, padding;

  RoundedRect edge(BoxEdge which) const;
  /// Text is never snapped with its box.
  Point text_corner() const { return placement.border_box.inset(border).inset(padding).origin(); }
};

struct PlacedTree {
  const BoxStore& store;
  double device_scale = 1;
  /// By node.
  std::vector<Placement> placements;
  /// What can be scrolled into view, for each box that can be scrolled.
  std::unordered_map<NodeIndex, Rect> scroll_extents;

  PlacedBox operator[](NodeIndex node) const;
  /// Rounded towards zero to device pixels, but to no less than one unless it is zero.
  double whole_pixels(double length) const;
  /// In whole pixels. Zero if the line is not drawn.
  double line_width(const BorderSide& line) const;
};

Result<PlacedTree> place_boxes(BoxStore& store, const Engine& engine, const BoxPaintOptions& options);

/// With its origin's depth applied, but not its origin's place.
Transform box_transform(const Space& space, Size box);

inline bool is_reordered(const Box& box) {
  return box.z_index.value_or(0) != 0;
}

inline bool is_scrollable(const Overflow& overflow) {
  return std::max(overflow.x, overflow.y) >= Overflow::Mode::hidden;
}

inline bool is_clipped(const Overflow& overflow) {
  return std::max(overflow.x, overflow.y) != Overflow::Mode::visible;
}

}  // namespace smalti::detail
