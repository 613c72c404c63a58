// Evenly spaced marks along a line, of which only those in sight are made.
#pragma once

#include "frame/item_emitter.hpp"

namespace smalti::detail {

/// Marks closer than this many pixels could not be told apart, and are spaced out to it.
inline constexpr double min_period = 0.5;

/// Calls `mark(distance)` for each multiple of `period` up to `length`, measured from `start` along the unit
/// vector `direction`, whose mark can extend into `visible`. A mark stays within one period of its place.
template <class Mark>
void for_each_visible_mark(const Rect& visible, Point start, Point direction, double length, double period,
                           Mark mark) {
  constexpr double max_marks = 1 << 18;
  const double near = dot(visible.origin() - start, direction);
  const double far = dot(Point{visible.right(), visible.bottom()} - start, direction);
  const double first = std::max(0.0, std::floor(std::min(near, far) / period) - 1);
  const double last = std::min(length / period + snap_slack, std::max(near, far) / period + 1);
  const int count = last >= first ? static_cast<int>(std::min(last - first, max_marks)) + 1 : 0;
  for (int i = 0; i < count; ++i) mark((first + i) * period);
}

inline void add_dot(sdk::OutlineBuffer& outline, Anchor anchor, Point center, double diameter) {
  outline.box(
      anchor(RoundedRect{Rect{center.x, center.y, 0, 0}.outset(diameter / 2), Radii::all(diameter / 2)}));
}

}  // namespace smalti::detail
