// Conversions between the spaces of CSS Color 4. They form a tree whose root is sRGB: each space converts to
// and from one base space. The matrices of the RGB spaces are derived from their primaries' chromaticities.
#include <smalti/color_space.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace smalti {
namespace {

using Triple = std::array<double, 3>;
using Matrix = std::array<Triple, 3>;

constexpr Triple times(const Matrix& matrix, const Triple& v) {
  const auto dot = [&v](const Triple& row) { return row[0] * v[0] + row[1] * v[1] + row[2] * v[2]; };
  return {dot(matrix[0]), dot(matrix[1]), dot(matrix[2])};
}

/// The adjugate, divided by the determinant.
constexpr Matrix inverse(const Matrix& m) {
  const auto cofactor = [&m](int row, int column) {
    const int r1 = (row + 1) % 3, r2 = (row + 2) % 3, c1 = (column + 1) % 3, c2 = (column + 2) % 3;
    return m[r1][c1] * m[r2][c2] - m[r1][c2] * m[r2][c1];
  };
  const double determinant = m[0][0] * cofactor(0, 0) + m[0][1] * cofactor(0, 1) + m[0][2] * cofactor(0, 2);
  Matrix result{};
  for (int i = 0; i < 9; ++i) result[i / 3][i % 3] = cofactor(i % 3, i / 3) / determinant;
  return result;
}

/// The XYZ of a chromaticity, with Y = 1.
constexpr Triple xy(double x, double y) {
  return {x / y, 1, (1 - x - y) / y};
}

/// Linear RGB to XYZ: the primaries are its columns, scaled so that they add up to the white point.
constexpr Matrix rgb_to_xyz(const Matrix& primaries, const Triple& white_point) {
  Matrix columns{};
  for (int i = 0; i < 9; ++i) columns[i / 3][i % 3] = primaries[i % 3][i / 3];
  const Triple scales = times(inverse(columns), white_point);
  for (int i = 0; i < 9; ++i) columns[i / 3][i % 3] *= scales[i % 3];
  return columns;
}

constexpr Triple d65 = xy(0.3127, 0.3290), d50 = xy(0.3457, 0.3585);
constexpr Matrix xyz_to_srgb = inverse(rgb_to_xyz({xy(0.64, 0.33), xy(0.30, 0.60), xy(0.15, 0.06)}, d65));
constexpr Matrix p3_to_xyz = rgb_to_xyz({xy(0.68, 0.32), xy(0.265, 0.69), xy(0.15, 0.06)}, d65);
constexpr Matrix a98_to_xyz = rgb_to_xyz({xy(0.64, 0.33), xy(0.21, 0.71), xy(0.15, 0.06)}, d65);
constexpr Matrix rec2020_to_xyz = rgb_to_xyz({xy(0.708, 0.292), xy(0.17, 0.797), xy(0.131, 0.046)}, d65);
constexpr Matrix prophoto_to_xyz =
    rgb_to_xyz({xy(0.734699, 0.265301), xy(0.159597, 0.840403), xy(0.036598, 0.000105)}, d50);

/// Bradford's chromatic adaptation, which scales cone responses by the ratio of the white points'.
constexpr Matrix d50_to_d65 = [] {
  constexpr Matrix cones{{{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}};
  const Triple from = times(cones, d50), to = times(cones, d65);
  const Matrix back = inverse(cones);
  Matrix result{};
  for (int i = 0; i < 9; ++i) {
    for (int k = 0; k < 3; ++k) result[i / 3][i % 3] += back[i / 3][k] * to[k] / from[k] * cones[k][i % 3];
  }
  return result;
}();

// Björn Ottosson's definition of Oklab: to cone responses, a cube root, and then to (L, a, b).
constexpr Matrix linear_to_cones{{{0.4122214708, 0.5363325363, 0.0514459929},
                                  {0.2119034982, 0.6806995451, 0.1073969566},
                                  {0.0883024619, 0.2817188376, 0.6299787005}}};
constexpr Matrix cones_to_lab{{{0.2104542553, 0.7936177850, -0.0040720468},
                               {1.9779984951, -2.4285922050, 0.4505937099},
                               {0.0259040371, 0.7827717662, -0.8086757660}}};
constexpr double degrees_per_radian = 180 / std::numbers::pi;

template <const Matrix& matrix>
Triple forward(const Triple& v) {
  return times(matrix, v);
}

template <const Matrix& matrix>
Triple backward(const Triple& v) {
  constexpr Matrix inverted = inverse(matrix);
  return times(inverted, v);
}

/// linear = encoded <= knee ? encoded / slope : ((encoded + offset) / (1 + offset))^gamma, and odd.
struct TransferCurve {
  double gamma, offset = 0, slope = 1, knee = 0;

  Triple decode(Triple v) const {
    for (double& c : v) {
      c = std::abs(c) <= knee ? c / slope
                              : std::copysign(std::pow((std::abs(c) + offset) / (1 + offset), gamma), c);
    }
    return v;
  }
  Triple encode(Triple v) const {
    for (double& c : v) {
      c = std::abs(c) <= knee / slope
              ? c * slope
              : std::copysign((1 + offset) * std::pow(std::abs(c), 1 / gamma) - offset, c);
    }
    return v;
  }
};

constexpr TransferCurve srgb_curve{2.4, 0.055, 12.92, 0.04045}, a98_curve{563.0 / 256},
    prophoto_curve{1.8, 0, 16, 1.0 / 32}, rec2020_curve{1 / 0.45, 0.09929682680944, 4.5, 0.08124285829863};

Triple from_polar(const Triple& v) {
  return {v[0], v[1] * std::cos(v[2] / degrees_per_radian), v[1] * std::sin(v[2] / degrees_per_radian)};
}

Triple to_polar(const Triple& v) {
  return {v[0], std::hypot(v[1], v[2]), std::fmod(std::atan2(v[2], v[1]) * degrees_per_radian + 360, 360)};
}

Triple from_oklab(const Triple& v) {
  Triple cones = backward<cones_to_lab>(v);
  for (double& c : cones) c = c * c * c;
  return backward<linear_to_cones>(cones);
}

Triple to_oklab(const Triple& v) {
  Triple cones = times(linear_to_cones, v);
  for (double& c : cones) c = std::cbrt(c);
  return times(cones_to_lab, cones);
}

// CIELAB's f(t) is a cube root, with a straight piece below `lab_knee` cubed.
constexpr double lab_knee = 6.0 / 29, lab_slope = 3 * lab_knee * lab_knee, lab_floor = 4.0 / 29;

Triple from_lab(const Triple& v) {
  const double y = (v[0] + 16) / 116;
  Triple f{y + v[1] / 500, y, y - v[2] / 200};
  for (int i = 0; i < 3; ++i)
    f[i] = d50[i] * (f[i] > lab_knee ? std::pow(f[i], 3) : lab_slope * (f[i] - lab_floor));
  return f;
}

Triple to_lab(const Triple& v) {
  Triple f{};
  for (int i = 0; i < 3; ++i) {
    const double t = v[i] / d50[i];
    f[i] = t > std::pow(lab_knee, 3) ? std::cbrt(t) : t / lab_slope + lab_floor;
  }
  return {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
}

/// Each channel is a trapezoid over the hue, between `middle - half_range` and `middle + half_range`.
Triple from_hue(double hue, double middle, double half_range) {
  const auto channel = [&](double peak_hue) {
    const double distance = std::abs(std::remainder(hue - peak_hue, 360));
    return middle + half_range * std::clamp((90 - distance) / 30, -1.0, 1.0);
  };
  return {channel(0), channel(120), channel(240)};
}

double hue_of(const Triple& rgb) {
  const auto [least, most] = std::ranges::minmax(rgb);
  if (least == most) return 0;
  const auto top = static_cast<int>(std::ranges::max_element(rgb) - rgb.begin());
  return std::fmod(120 * top + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / (most - least) + 360, 360);
}

Triple from_hsl(const Triple& v) {
  const double lightness = v[2] / 100;
  return from_hue(v[0], lightness, v[1] / 100 * std::min(lightness, 1 - lightness));
}

Triple to_hsl(const Triple& rgb) {
  const auto [least, most] = std::ranges::minmax(rgb);
  const double lightness = (least + most) / 2, room = std::min(lightness, 1 - lightness);
  return {hue_of(rgb), std::abs(room) < 1e-6 ? 0 : 100 * (most - lightness) / room, 100 * lightness};
}

Triple from_hwb(const Triple& v) {
  const double total = std::max(100.0, v[1] + v[2]), least = v[1] / total, most = 1 - v[2] / total;
  return from_hue(v[0], (least + most) / 2, (most - least) / 2);
}

Triple to_hwb(const Triple& rgb) {
  const auto [least, most] = std::ranges::minmax(rgb);
  return {hue_of(rgb), 100 * least, 100 * (1 - most)};
}

struct Conversion {
  ColorSpace base;
  Triple (*to_base)(const Triple&);
  Triple (*from_base)(const Triple&);
};

template <const TransferCurve& curve, const Matrix& to_xyz>
constexpr Conversion encoded_rgb(ColorSpace xyz) {
  return {xyz, [](const Triple& v) { return forward<to_xyz>(curve.decode(v)); },
          [](const Triple& v) { return curve.encode(backward<to_xyz>(v)); }};
}

Conversion conversion_of(ColorSpace space) {
  using enum ColorSpace;
  const auto decode = [](const Triple& v) { return srgb_curve.decode(v); };
  const auto encode = [](const Triple& v) { return srgb_curve.encode(v); };
  switch (space) {
    case oklab: return {srgb_linear, from_oklab, to_oklab};
    case oklch: return {oklab, from_polar, to_polar};
    case lab: return {xyz_d50, from_lab, to_lab};
    case lch: return {lab, from_polar, to_polar};
    case hsl: return {srgb, from_hsl, to_hsl};
    case hwb: return {srgb, from_hwb, to_hwb};
    case xyz_d65: return {srgb_linear, forward<xyz_to_srgb>, backward<xyz_to_srgb>};
    case xyz_d50: return {xyz_d65, forward<d50_to_d65>, backward<d50_to_d65>};
    case display_p3: return {display_p3_linear, decode, encode};
    case display_p3_linear: return {xyz_d65, forward<p3_to_xyz>, backward<p3_to_xyz>};
    case a98_rgb: return encoded_rgb<a98_curve, a98_to_xyz>(xyz_d65);
    case prophoto_rgb: return encoded_rgb<prophoto_curve, prophoto_to_xyz>(xyz_d50);
    case rec2020: return encoded_rgb<rec2020_curve, rec2020_to_xyz>(xyz_d65);
    default: return {srgb, encode, decode};
  }
}

}  // namespace

Color color_from(ColorSpace space, const Triple& coordinates, float alpha) {
  if (space != ColorSpace::srgb) {
    const Conversion conversion = conversion_of(space);
    return color_from(conversion.base, conversion.to_base(coordinates), alpha);
  }
  const auto& [r, g, b] = coordinates;
  return {static_cast<float>(r), static_cast<float>(g), static_cast<float>(b), alpha};
}

Triple color_coordinates(ColorSpace space, Color color) {
  if (space == ColorSpace::srgb) return {color.r, color.g, color.b};
  const Conversion conversion = conversion_of(space);
  return conversion.from_base(color_coordinates(conversion.base, color));
}

}  // namespace smalti
