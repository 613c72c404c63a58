#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <array>

namespace smalti {

/// A 4×4 matrix with CSS's conventions. Angles are in degrees, clockwise on the screen.
struct SMALTI_API Transform {
  /// Column-major, in the order of matrix3d().
  std::array<double, 16> m{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  static Transform matrix(double a, double b, double c, double d, double e, double f);
  static Transform translate(double x, double y, double z = 0);
  static Transform scale(double x, double y, double z = 1);
  /// A rotation about the axis (x, y, z). Multiples of 90 degrees are exact.
  static Transform rotate(double degrees, double x = 0, double y = 0, double z = 1);
  static Transform skew(double x_degrees, double y_degrees);
  static Transform perspective(double distance);

  /// Applies a transform origin: translate(origin) × this × translate(-origin).
  Transform about(Point origin, double z = 0) const;
  /// Transforms (x, y, 0), including the perspective divide.
  Point apply(Point point) const;

  constexpr double at(int row, int column) const { return m[column * 4 + row]; }
  constexpr double& at(int row, int column) { return m[column * 4 + row]; }
  friend constexpr bool operator==(const Transform&, const Transform&) = default;
};

/// The matrix product. As in a CSS transform list, `b` is applied first.
SMALTI_API Transform operator*(const Transform& a, const Transform& b);

}  // namespace smalti
