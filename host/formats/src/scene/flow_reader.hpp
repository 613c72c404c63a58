#pragma once

#include <smalti/layout/layout_tree.hpp>

#include "scene/node_reader.hpp"

namespace smalti::formats {

/// Whether the node or one of its spans has a key that only layout understands.
bool needs_layout(const NodeKeys& keys);

/// A file's nodes as elements. `root_style` is that of `keys`.
LayoutTree read_flow(NodeReader& reader, DataNode root, const NodeKeys& keys, Style root_style);

}  // namespace smalti::formats
