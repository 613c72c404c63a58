#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// Sizes and places an absolutely positioned box. Its ancestors must have their output, and it its static
/// position. The placement is in its parent's border box.
Placement place_absolute(Context& context, LayoutBox& box);

/// Sizes the root, which is the initial containing block.
Placement place_root(Context& context, LayoutBox& root);

}  // namespace smalti::layout
