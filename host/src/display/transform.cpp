#include <smalti/transform.hpp>

#include <cmath>
#include <numbers>

namespace smalti {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

/// (cos, sin). Exact at quarter turns, so that a box turned by one still snaps to pixels.
Point unit_vector(double degrees) {
  const double turned = std::fmod(degrees, 360);
  const Point vector{std::cos(turned * radians_per_degree), std::sin(turned * radians_per_degree)};
  return std::fmod(turned, 90) == 0 ? Point{std::round(vector.x), std::round(vector.y)} : vector;
}

}  // namespace

Transform Transform::matrix(double a, double b, double c, double d, double e, double f) {
  return {{a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1}};
}

Transform Transform::translate(double x, double y, double z) {
  return {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1}};
}

Transform Transform::scale(double x, double y, double z) {
  return {{x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1}};
}

Transform Transform::rotate(double degrees, double x, double y, double z) {
  const double length = std::hypot(x, y, z);
  if (length == 0) return {};
  x /= length;
  y /= length;
  z /= length;
  const auto [c, s] = unit_vector(degrees);
  const double t = 1 - c;
  const auto diagonal = [c = c](double v) { return v * v + (1 - v * v) * c; };
  return {{diagonal(x), t * x * y + s * z, t * x * z - s * y, 0,  //
           t * x * y - s * z, diagonal(y), t * y * z + s * x, 0,  //
           t * x * z + s * y, t * y * z - s * x, diagonal(z), 0,  //
           0, 0, 0, 1}};
}

Transform Transform::skew(double x_degrees, double y_degrees) {
  return matrix(1, std::tan(y_degrees * radians_per_degree), std::tan(x_degrees * radians_per_degree), 1, 0,
                0);
}

Transform Transform::perspective(double distance) {
  Transform result;
  result.at(3, 2) = -1 / std::max(distance, 1.0);  // CSS takes a shorter distance as one pixel.
  return result;
}

Transform Transform::about(Point origin, double z) const {
  return translate(origin.x, origin.y, z) * *this * translate(-origin.x, -origin.y, -z);
}

Point Transform::apply(Point point) const {
  const auto row = [&](int r) { return at(r, 0) * point.x + at(r, 1) * point.y + at(r, 3); };
  return {row(0) / row(3), row(1) / row(3)};
}

Transform operator*(const Transform& a, const Transform& b) {
  Transform product;
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 4; ++row) {
      product.at(row, column) = a.at(row, 0) * b.at(0, column) + a.at(row, 1) * b.at(1, column) +
                                a.at(row, 2) * b.at(2, column) + a.at(row, 3) * b.at(3, column);
    }
  }
  return product;
}

}  // namespace smalti
