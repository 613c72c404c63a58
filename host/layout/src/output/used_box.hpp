// The Box that the BoxTree paints for a layout box.
#pragma once

#include "core/layout_box.hpp"

namespace smalti::layout {

/// All but its `rect`, `placed_text` and `sticky`. The box must have its output's fragment.
Box used_box(const LayoutBox& box);
/// Whether `used_box` reads the fragment.
bool paint_follows_fragment(const LayoutBox& box);

/// The corner of the padding box that the BoxTree finds for it, which its children's rectangles count from.
Point painted_padding_corner(const LayoutBox& box, double device_scale);

/// For a box with `position: sticky`, whose ancestors have their output.
Sticky sticky_of(const LayoutBox& box, double device_scale);

/// An empty box that reaches to the end of a scroll container's in-flow content, with the margins and the
/// padding after that, so that they can be scrolled to (CSS Overflow 3, 2.2). Unset if the content fits.
std::optional<Box> scroll_spacer(const LayoutBox& box);

}  // namespace smalti::layout
