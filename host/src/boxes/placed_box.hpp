#pragma once

#include <smalti/box.hpp>

#include <memory>
#include <vector>

#include "boxes/node_index.hpp"
#include "boxes/stacking.hpp"

namespace smalti::detail {

struct BoxStore;
struct Scope;

/// A box with its geometry resolved, in the coordinates of its run, before transforms and scrolling.
struct PlacedBox {
  NodeIndex index = no_node;
  const Box& box;
  Stacking stacking;
  /// It and all inside it are painted apart from what lies beneath them.
  bool isolated = false;
  /// It lies at or inside a transform that is more than a translation. Such a box is snapped to pixels here,
  /// before the transform, as a browser does it. Any other is snapped when a frame is built.
  bool snapped = false;
  /// Its background is painted in a colour that is bound to a key.
  bool binds_color = false;
  bool has_sticky_descendant = false;
  /// How many of the boxes that follow it in its run are inside it.
  std::uint32_t descendant_count = 0;
  /// For a large box, whose children are not in its run.
  const PaintedRun* painted_children = nullptr;

  Rect border_box;
  /// As it is painted: snapped if need be, with its radii fitted.
  RoundedRect border_edge;
  Insets border, padding;
  /// For a scroll container: what can be scrolled into view.
  Rect scroll_extent;
  /// For a sticky box, the rectangle that it stays inside.
  std::optional<Rect> sticky_limits;

  /// See scopes.hpp: where its own scopes begin, where its decoration goes, and where its content does.
  Scope *outer_scope = nullptr, *own_scope = nullptr;
  ByEscape<Scope*> inner_scope;
  /// The last part of its scroll frame that has been written.
  std::shared_ptr<Push> last_scroll_part;

  RoundedRect edge(BoxEdge which) const {
    if (which == BoxEdge::border || !box.edges) return border_edge;
    return border_edge.inset(which == BoxEdge::padding ? border : border_and_padding());
  }
  Insets border_and_padding() const {
    return {border.top + padding.top, border.right + padding.right, border.bottom + padding.bottom,
            border.left + padding.left};
  }
  Rect padding_box() const { return border_box.inset(border); }
  /// Text is never snapped with its box.
  Point text_corner() const { return padding_box().inset(padding).origin(); }
  std::int32_t z_index() const { return box.z_index.value_or(0); }
  std::span<PlacedBox> descendants() { return {this + 1, descendant_count}; }
};

/// Calls `visit(box)` for each of the outermost among boxes in pre-order.
template <class Visit>
void for_each_sibling(std::span<PlacedBox> boxes, const Visit& visit) {
  for (std::size_t i = 0; i < boxes.size(); i += 1 + boxes[i].descendant_count) visit(boxes[i]);
}

/// A run of siblings and their small subtrees, while it is being painted.
struct PlacedRun {
  const BoxStore& store;
  RunContext context;
  /// In pre-order.
  std::vector<PlacedBox> boxes;
  /// All but the lists are filled in by placing it.
  PaintedRun painted;
};

}  // namespace smalti::detail
