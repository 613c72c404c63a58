#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// A grid container: CSS Grid 1, 11.1. It answers every query.
void lay_out_grid(Context& context, LayoutBox& box, const Constraints& in, Layout& out);

}  // namespace smalti::layout
