#include <smalti/color_space.hpp>

#include <cmath>
#include <numbers>

namespace smalti {
namespace {

using Triple = std::array<double, 3>;
using Matrix = std::array<Triple, 3>;

// Björn Ottosson's definition of Oklab: to cone responses, a cube root, and then to (L, a, b).
constexpr Matrix linear_to_cones{{{0.4122214708, 0.5363325363, 0.0514459929},
                                  {0.2119034982, 0.6806995451, 0.1073969566},
                                  {0.0883024619, 0.2817188376, 0.6299787005}}};
constexpr Matrix cones_to_lab{{{0.2104542553, 0.7936177850, -0.0040720468},
                               {1.9779984951, -2.4285922050, 0.4505937099},
                               {0.0259040371, 0.7827717662, -0.8086757660}}};
constexpr Matrix lab_to_cones{
    {{1, 0.3963377774, 0.2158037573}, {1, -0.1055613458, -0.0638541728}, {1, -0.0894841775, -1.2914855480}}};
constexpr Matrix cones_to_linear{{{4.0767416621, -3.3077115913, 0.2309699292},
                                  {-1.2684380046, 2.6097574011, -0.3413193965},
                                  {-0.0041960863, -0.7034186147, 1.7076147010}}};
constexpr double degrees_per_radian = 180 / std::numbers::pi;

Triple times(const Matrix& matrix, const Triple& v) {
  const auto dot = [&v](const Triple& row) { return row[0] * v[0] + row[1] * v[1] + row[2] * v[2]; };
  return {dot(matrix[0]), dot(matrix[1]), dot(matrix[2])};
}

Triple each(const Triple& v, double (*function)(double)) {
  return {function(v[0]), function(v[1]), function(v[2])};
}

double decode(double c) {
  return std::abs(c) <= 0.04045 ? c / 12.92 : std::copysign(std::pow((std::abs(c) + 0.055) / 1.055, 2.4), c);
}

double encode(double c) {
  return std::abs(c) <= 0.0031308 ? c * 12.92
                                  : std::copysign(1.055 * std::pow(std::abs(c), 1 / 2.4) - 0.055, c);
}

}  // namespace

Color color_from(ColorSpace space, const Triple& coordinates, float alpha) {
  Triple v = coordinates;
  if (space == ColorSpace::oklch) {
    v = {v[0], v[1] * std::cos(v[2] / degrees_per_radian), v[1] * std::sin(v[2] / degrees_per_radian)};
  }
  if (space >= ColorSpace::oklab) {
    v = times(cones_to_linear, each(times(lab_to_cones, v), [](double c) { return c * c * c; }));
  }
  if (space >= ColorSpace::srgb_linear) v = each(v, encode);
  return {static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2]), alpha};
}

Triple color_coordinates(ColorSpace space, Color color) {
  Triple v{color.r, color.g, color.b};
  if (space >= ColorSpace::srgb_linear) v = each(v, decode);
  if (space >= ColorSpace::oklab) {
    v = times(cones_to_lab, each(times(linear_to_cones, v), [](double c) { return std::cbrt(c); }));
  }
  if (space == ColorSpace::oklch) {
    v = {v[0], std::hypot(v[1], v[2]), std::fmod(std::atan2(v[2], v[1]) * degrees_per_radian + 360, 360)};
  }
  return v;
}

}  // namespace smalti
