// Where the parts of a scroll frame's bars lie. Painting and hit testing both ask here.
#pragma once

#include <smalti/scrolling.hpp>

#include <array>

namespace smalti::detail {

/// By ScrollbarPart, which lists them back to front. A part that is not shown is empty.
using ScrollbarLayout = std::array<Rect, 8>;

ScrollbarLayout lay_out_scrollbars(const ScrollFrame& frame, const Scrollbars& style, Point offset);

}  // namespace smalti::detail
