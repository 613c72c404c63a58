#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// A multi-column container, whose children are anonymous flows and the boxes that span all columns: CSS
/// Multi-column Layout 1. It answers every query.
void lay_out_columns(Context& context, LayoutBox& box, const Constraints& in, Layout& out);

}  // namespace smalti::layout
