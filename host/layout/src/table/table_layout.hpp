#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// A table with its captions: CSS Tables 3, 3.1. It answers every query, and needs `form_table` first.
void lay_out_table(Context& context, LayoutBox& box, const Constraints& in, Layout& out);

}  // namespace smalti::layout
