// The offsets of scroll and sticky frames.
#pragma once

#include <smalti/scrolling.hpp>

namespace smalti::detail {

/// The offsets that a frame can be scrolled to, from the origin to the far corner. It always holds 0.
Rect scroll_range(const ScrollFrame& frame);
Point clamp_scroll(const ScrollFrame& frame, Point offset);

/// The translation of a sticky frame's content, as in CSS Positioned Layout 3, section 3.4. `scrollport` is
/// the viewport of the nearest scroll frame, in the sticky frame's coordinates.
Point sticky_offset(const StickyFrame& frame, const Rect& scrollport);
/// Holds every value of `sticky_offset`.
Rect sticky_range(const StickyFrame& frame);

}  // namespace smalti::detail
