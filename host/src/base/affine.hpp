#pragma once

#include <smalti/sdk/geometry.h>
#include <smalti/geometry.hpp>

#include <cmath>
#include <span>

namespace smalti::detail {

/// The nearest float, clamped to a range in which a backend's products stay finite.
constexpr float to_float(double value) {
  constexpr double largest = 1e12;
  return static_cast<float>(value > -largest ? std::min(value, largest) : -largest);
}

constexpr smalti_point to_float(Point point) {
  return {to_float(point.x), to_float(point.y)};
}

constexpr double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y;
}

/// Clockwise from the top left, as radii are.
constexpr std::array<Point, 4> corners_of(const Rect& r) {
  return {{{r.x, r.y}, {r.right(), r.y}, {r.right(), r.bottom()}, {r.x, r.bottom()}}};
}

constexpr bool encloses(const Rect& outer, const Rect& inner) {
  return outer.x <= inner.x && outer.y <= inner.y && outer.right() >= inner.right() &&
         outer.bottom() >= inner.bottom();
}

/// There must be at least one point.
constexpr Rect bounds_of(std::span<const Point> points) {
  Point low = points[0], high = low;
  for (const Point point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  return Rect::from_edges(low.x, low.y, high.x, high.y);
}

/// A 2D transform, with the letters of CSS's matrix().
struct Affine {
  double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

  static constexpr Affine translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
  static constexpr Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }

  constexpr Point apply_linear(Point vector) const {
    return {a * vector.x + c * vector.y, b * vector.x + d * vector.y};
  }
  constexpr Point apply(Point point) const { return apply_linear(point) + Point{e, f}; }
  /// The smallest axis-aligned rectangle that holds the transformed one.
  constexpr Rect apply(const Rect& r) const {
    const Point corner = apply(r.origin()), across = apply_linear({r.width, 0}),
                down = apply_linear({0, r.height});
    const auto below_zero = [](double v) { return std::min(v, 0.0); };
    const auto size = [](double v) { return std::max(v, -v); };
    return {corner.x + below_zero(across.x) + below_zero(down.x),
            corner.y + below_zero(across.y) + below_zero(down.y), size(across.x) + size(down.x),
            size(across.y) + size(down.y)};
  }
  constexpr double determinant() const { return a * d - b * c; }
  constexpr Affine inverse() const {
    const double k = 1 / determinant();
    return {d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k};
  }
  /// How long each unit axis becomes.
  Size axis_scales() const { return {std::sqrt(a * a + b * b), std::sqrt(c * c + d * d)}; }
  double max_scale() const { return std::max(axis_scales().width, axis_scales().height); }

  /// `second` is applied first.
  friend constexpr Affine operator*(const Affine& first, const Affine& second) {
    const Point x = first.apply_linear({second.a, second.b}), y = first.apply_linear({second.c, second.d});
    const Point moved = first.apply(Point{second.e, second.f});
    return {x.x, x.y, y.x, y.y, moved.x, moved.y};
  }
};

constexpr smalti_affine to_float(const Affine& m) {
  return {to_float(m.a), to_float(m.b), to_float(m.c), to_float(m.d), to_float(m.e), to_float(m.f)};
}

}  // namespace smalti::detail
