// Inline formatting contexts (CSS 2, 9.4.2). The host's ShapedText breaks and aligns the lines. This gives it
// the sizes of atomic inlines and the room between floats, and places the boxes that it finds room for.
#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// The min-content and max-content widths of a block container's lines.
MinMax inline_widths(Context& context, LayoutBox& container, const ContainingBlock& content_box);

/// Sets the text, the children and the baselines of `out`. `corner` is that of the content box. Returns the
/// bottom of the last line, if there is a line that is not empty.
MaybePx lay_out_inline(Context& context, LayoutBox& container, const ContainingBlock& content_box,
                       Point corner, FloatContext& floats, Layout& out);

/// The bounds of an inline box's pieces, counting those that are empty.
Rect bounds_of(std::span<const SpanFragment> pieces);

}  // namespace smalti::layout
