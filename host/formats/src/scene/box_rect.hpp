// The keys `size` and `box`, whose numbers are CSS lengths.
#pragma once

#include <smalti/layout/layout_tree.hpp>

#include "scene/node_keys.hpp"

namespace smalti::formats {

/// x, y, width and height. Percentages are of the parent's padding box.
using BoxLengths = std::array<Length, 4>;

/// A node whose box has a percentage, and so follows the canvas.
struct RelativeBox {
  NodeId node;
  BoxLengths lengths;
};

/// A side that is `auto` is unset.
Canvas read_canvas_size(DataNode value, const Style& root, const ValueContext& context);
/// Sets the `auto` sizes of the style's box.
BoxLengths read_box_lengths(DataNode value, const ValueContext& context, Style& style);
/// Sets the rectangle of the style's box too. Unset if that takes layout.
std::optional<BoxLengths> read_box_rect(const NodeKeys& keys, const Box& parent, const ValueContext& context,
                                        Style& style);
bool has_percentage(const BoxLengths& lengths);
/// Resolves the percentages again, after the root was resized. A parent must come before its children.
void update_relative_boxes(BoxTree& tree, std::span<const RelativeBox> boxes);

}  // namespace smalti::formats
