// Evenly spaced marks along a line, of which only those in sight are made.
#pragma once

#include "frame/item_emitter.hpp"

namespace smalti::detail {

/// Marks closer than this many pixels could not be told apart, and are spaced out to it.
inline constexpr double min_period = 0.5;

/// The rectangle of a straight line, with distances measured along it and depths across it.
struct LineBox {
  Point start, along, across;
  double length = 0, thickness = 0;

  static LineBox horizontal(const Rect& r) { return {r.origin(), {1, 0}, {0, 1}, r.width, r.height}; }
  static LineBox vertical(const Rect& r) { return {r.origin(), {0, 1}, {1, 0}, r.height, r.width}; }

  Point at(double distance, double depth) const { return start + along * distance + across * depth; }
};

/// Calls `mark(distance)` for each multiple of `period` up to `length`, measured from `start` along the unit
/// vector `direction`, whose mark can extend into `visible`. A mark stays within one period of its place.
template <class Mark>
void for_each_visible_mark(const Rect& visible, Point start, Point direction, double length, double period,
                           Mark mark) {
  constexpr double max_marks = 1 << 18;
  const double middle = dot(visible.center() - start, direction);
  const double half = (visible.width * std::abs(direction.x) + visible.height * std::abs(direction.y)) / 2;
  const double first = std::max(0.0, std::floor((middle - half) / period) - 1);
  const double last = std::min(length / period + snap_slack, (middle + half) / period + 1);
  const int count = last >= first ? static_cast<int>(std::min(last - first, max_marks)) + 1 : 0;
  for (int i = 0; i < count; ++i) mark((first + i) * period);
}

/// A polygon, made clockwise so that shapes which overlap do not cancel.
template <std::size_t count>
void add_clockwise(sdk::OutlineBuffer& outline, Anchor anchor, std::array<Point, count> points) {
  const Point a = points[2] - points[0], b = points[3] - points[1];
  if (a.x * b.y < a.y * b.x) std::ranges::reverse(points);
  outline.move(anchor(points[0]));
  for (std::size_t i = 1; i < count; ++i) outline.line(anchor(points[i]));
}

inline void add_dot(sdk::OutlineBuffer& outline, Anchor anchor, Point center, double diameter) {
  outline.box(
      anchor(RoundedRect{Rect{center.x, center.y, 0, 0}.outset(diameter / 2), Radii::all(diameter / 2)}));
}

}  // namespace smalti::detail
