// The keys `size` and `box`, whose numbers are CSS lengths.
#pragma once

#include <smalti/box_tree.hpp>

#include "scene/node_keys.hpp"

namespace smalti::formats {

/// x, y, width and height. Percentages are of the parent's padding box.
using BoxLengths = std::array<Length, 4>;

/// A node whose box has a percentage, and so follows the canvas.
struct RelativeBox {
  NodeId node;
  BoxLengths lengths;
};

Size read_canvas_size(DataNode value, const Style& root, const ValueContext& context);
/// Sets the rectangle of the style's box, and its `auto` sizes.
BoxLengths read_box_rect(DataNode node, const NodeKeys& keys, const Box& parent, const ValueContext& context,
                         Style& style);
bool has_percentage(const BoxLengths& lengths);
/// Resolves the percentages again, after the root was resized. A parent must come before its children.
void update_relative_boxes(BoxTree& tree, std::span<const RelativeBox> boxes);

}  // namespace smalti::formats
