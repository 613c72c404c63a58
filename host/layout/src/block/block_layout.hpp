#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// A block container: CSS 2, 9.4.1 and 10.6.3.
void lay_out_block(Context& context, LayoutBox& box, const Constraints& in, Layout& out);
/// Its min-content and max-content widths.
void find_block_widths(Context& context, LayoutBox& box, const Constraints& in, Layout& out);

/// A replaced element, or a leaf that the app measures. It answers every query.
void lay_out_leaf(Context& context, LayoutBox& box, const Constraints& in, Layout& out);

}  // namespace smalti::layout
