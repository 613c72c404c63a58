#pragma once

#include <smalti/primitives.hpp>

#include <cmath>

namespace smalti::detail {

/// The device's pixels, in the coordinates of a run of boxes.
struct PixelGrid {
  /// Device pixels to a logical one.
  double scale = 1;
  /// The subpixel position of (0, 0), from 0 up to 1.
  Point phase;

  Point snapped(Point point) const {
    const auto snap = [this](double at, double start) {
      return (std::floor(at * scale + start + 0.5) - start) / scale;
    };
    return {snap(point.x, phase.x), snap(point.y, phase.y)};
  }
  Rect snapped(const Rect& rect) const {
    const Point near = snapped(rect.origin()), far = snapped(Point{rect.right(), rect.bottom()});
    return Rect::from_edges(near.x, near.y, far.x, far.y);
  }

  /// The same grid, for coordinates that count from `origin`.
  PixelGrid rebased(Point origin) const {
    const Point at = origin * scale + phase;
    return {scale, {at.x - std::floor(at.x), at.y - std::floor(at.y)}};
  }

  /// Rounded towards zero to device pixels, but to no less than one unless it is zero.
  double whole_pixels(double length) const {
    if (length == 0) return 0;
    constexpr double rounding_error = 1e-6;
    return std::copysign(std::max(std::floor(std::abs(length) * scale + rounding_error), 1.0), length) /
           scale;
  }
  /// In whole pixels. Zero if the line is not drawn.
  double line_width(const BorderSide& line) const {
    if (line.width <= 0 || line.style == BorderStyle::none || line.style == BorderStyle::hidden) return 0;
    return whole_pixels(line.width);
  }
};

}  // namespace smalti::detail
