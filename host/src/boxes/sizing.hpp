// The geometry of one box: its size, its edges, its transform and its overflow.
#pragma once

#include "boxes/paragraph_painting.hpp"
#include "boxes/placed_box.hpp"
#include "boxes/tree_text.hpp"

namespace smalti::detail {

struct ContentExtent {
  /// What its text adds to its scrollable overflow.
  Rect overflow;
  /// Null if it has no text.
  const Paragraph* paragraph = nullptr;
};

/// Sets the border box, the border and the padding, in a containing block. It lays out the text.
ContentExtent size_box(PlacedBox& placed, const Rect& containing_block, const PixelGrid& grid,
                       TreeText& text);
/// The text of a box that has been sized.
ShownText shown_text(const PlacedBox& placed, const TreeText& text);
/// Whether its size depends on the containing block's width.
bool uses_container_width(const Box& box);

/// Whether its transform is more than a translation.
bool is_distorted(const Box& box, Size size);
RoundedRect border_edge_of(const PlacedBox& placed, const PixelGrid& grid);
/// With its origin's depth applied, but not its origin's place.
Transform box_transform(const Space& space, Size box);

/// What can be scrolled into view, if `content` is the overflow of all that is inside.
Rect scroll_extent_of(const PlacedBox& placed, const Rect& content);
/// The scroll offset that its style asks for, within its extent.
Point clamped_scroll(const PlacedBox& placed);
/// What it adds to the scrollable overflow of its containing block.
Rect overflow_of(const PlacedBox& placed, const Rect& content);
/// For the children of a box that is scrolled so far.
std::optional<Perspective> perspective_of(const PlacedBox& placed, Point scroll);

}  // namespace smalti::detail
