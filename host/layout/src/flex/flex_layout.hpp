#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// A flex container: CSS Flexbox 1, 9. It answers every query.
void lay_out_flex(Context& context, LayoutBox& box, const Constraints& in, Layout& out);

}  // namespace smalti::layout
