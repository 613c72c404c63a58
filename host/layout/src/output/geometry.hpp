// Reads the results of the last layout.
#pragma once

#include "tree/node_store.hpp"

namespace smalti::layout {

/// The border box of each of the element's fragments.
std::vector<Rect> rects_on_canvas(const Node& element);

/// From the root's corner to the far corner of all that overflows it.
Size scroll_size_of(const LayoutBox& root);

}  // namespace smalti::layout
