// Planes seen in perspective.
#pragma once

#include <smalti/transform.hpp>

#include <array>
#include <span>
#include <vector>

#include "base/affine.hpp"

namespace smalti::detail {

/// The function x X + y Y + constant of a point (X, Y). As a half-plane: where it is not negative.
struct Linear {
  double x = 0, y = 0, constant = 0;

  constexpr double operator()(Point p) const { return x * p.x + y * p.y + constant; }
  friend constexpr Linear operator+(Linear a, Linear b) {
    return {a.x + b.x, a.y + b.y, a.constant + b.constant};
  }
  friend constexpr Linear operator*(Linear a, double k) { return {a.x * k, a.y * k, a.constant * k}; }
  friend constexpr Linear operator-(Linear a, Linear b) { return a + b * -1; }
};

/// Takes a point p to (x(p), y(p)) / w(p). Where w is not positive, the point is behind the viewer.
struct Homography {
  Linear x{1, 0, 0}, y{0, 1, 0}, w{0, 0, 1};

  static constexpr Homography from(const Affine& m) { return {{m.a, m.c, m.e}, {m.b, m.d, m.f}}; }
  /// What the transform does to the plane z = 0.
  static Homography from(const Transform& transform);
  /// A transform that does the same, and leaves z alone.
  Transform flat_transform() const;

  Point apply(Point p) const { return Point{x(p), y(p)} * (1 / w(p)); }
  /// The function that is `f` of this one's result, times w.
  constexpr Linear pull_back(Linear f) const { return x * f.x + y * f.y + w * f.constant; }
  double determinant() const;
  Homography inverse() const;
  /// The affine transform that agrees with this one near a point.
  Affine tangent_at(Point p) const;

  /// `second` is applied first.
  friend constexpr Homography operator*(const Homography& first, const Homography& second) {
    return {second.pull_back(first.x), second.pull_back(first.y), second.pull_back(first.w)};
  }
};

/// A closed polygon. It keeps its memory when it is assigned to, so a long-lived one stops allocating.
class Polygon {
 public:
  Polygon() = default;
  explicit Polygon(const Rect& rect) { assign(corners_of(rect)); }

  void assign(std::span<const Point> points) { points_.assign(points.begin(), points.end()); }
  void clear() { points_.clear(); }
  void add(Point point) { points_.push_back(point); }
  /// Keeps the part in the half-plane.
  void cut(Linear keep);
  /// Keeps the part that is in front of the viewer, and that `projection` takes into `window`.
  void cut_to_window(const Homography& projection, const Rect& window);
  void project(const Homography& projection);

  bool empty() const { return points_.size() < 3; }
  std::span<const Point> points() const { return points_; }
  Rect bounds() const { return empty() ? Rect{} : bounds_of(points_); }

 private:
  std::vector<Point> points_;
};

}  // namespace smalti::detail
