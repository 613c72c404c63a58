// From a node's keys and computed style to the parts of its box.
#pragma once

#include "scene/node_keys.hpp"

namespace smalti::formats {

Text read_text(DataNode value, const Style& style, const ValueContext& context);
Drawing read_drawing(const NodeKeys& keys, const Style& style);

/// Moves what the style has gathered into its box: layers, inherited properties and the scroll offset.
void finish_box(const NodeKeys& keys, Style& style);

}  // namespace smalti::formats
