#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <array>

namespace smalti {

/// A 4×4 matrix with the meaning that CSS gives it. Angles are in degrees, clockwise on the screen.
struct SMALTI_API Transform {
  /// Column by column, as matrix3d() lists them.
  std::array<double, 16> m{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  static Transform matrix(double a, double b, double c, double d, double e, double f);
  static Transform translate(double x, double y, double z = 0);
  static Transform scale(double x, double y, double z = 1);
  /// About the axis (x, y, z). Quarter turns are exact.
  static Transform rotate(double degrees, double x = 0, double y = 0, double z = 1);
  static Transform skew(double x_degrees, double y_degrees);
  static Transform perspective(double distance);

  /// The same transform, with its origin at a point.
  Transform about(Point origin, double z = 0) const;
  /// Where a point of the plane z = 0 lands on the screen.
  Point apply(Point point) const;

  constexpr double at(int row, int column) const { return m[column * 4 + row]; }
  constexpr double& at(int row, int column) { return m[column * 4 + row]; }
  friend constexpr bool operator==(const Transform&, const Transform&) = default;
};

/// As in a CSS list of functions: `b` is applied first.
SMALTI_API Transform operator*(const Transform& a, const Transform& b);

}  // namespace smalti
