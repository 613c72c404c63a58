#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// The container's inline content, shaped once until it is edited. Span i is made from item i.
const ShapedText& shaped_content(Context& context, LayoutBox& container);

}  // namespace smalti::layout
