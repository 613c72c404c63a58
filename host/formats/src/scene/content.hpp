// From a node's keys and computed style to the parts of its box.
#pragma once

#include "scene/node_keys.hpp"

namespace smalti::formats {

/// For a node that does not need layout, whose spans are therefore plain.
Text read_text(DataNode value, const Style& style, const ValueContext& context);
Drawing read_drawing(const NodeKeys& keys, const Style& style);

/// Sets the offset that `scroll` gives.
void read_scroll(const NodeKeys& keys, Box& box);

}  // namespace smalti::formats
