#pragma once

#include <smalti/color.hpp>
#include <smalti/export.hpp>

#include <array>

namespace smalti {

/// The spaces of CSS Color 4, with its coordinates. Hues are in degrees.
enum class ColorSpace {
  /// (r, g, b) from 0 to 1, as in all the RGB spaces.
  srgb,
  srgb_linear,
  /// (L from 0 to 1, a, b)
  oklab,
  /// (L from 0 to 1, C, hue)
  oklch,
  /// (L from 0 to 100, a, b)
  lab,
  /// (L from 0 to 100, C, hue)
  lch,
  /// (hue, saturation, lightness), the last two from 0 to 100.
  hsl,
  /// (hue, whiteness, blackness), the last two from 0 to 100.
  hwb,
  xyz_d65,
  xyz_d50,
  display_p3,
  display_p3_linear,
  a98_rgb,
  prophoto_rgb,
  rec2020,
};

/// Which way round the hue circle an interpolation goes.
enum class HueMethod { shorter, longer, increasing, decreasing };

/// Converts to sRGB without gamut mapping: an out-of-gamut colour has channels outside 0 to 1.
SMALTI_API Color color_from(ColorSpace space, const std::array<double, 3>& coordinates, float alpha = 1);
SMALTI_API std::array<double, 3> color_coordinates(ColorSpace space, Color color);

/// A colour in a space of its own. A coordinate or an alpha that is NaN is missing, as CSS's `none` is.
struct ColorValue {
  ColorSpace space = ColorSpace::srgb;
  std::array<double, 3> coordinates{};
  double alpha = 1;

  static constexpr ColorValue of(Color c) { return {ColorSpace::srgb, {c.r, c.g, c.b}, c.a}; }
  /// What is missing counts as zero.
  SMALTI_API Color to_color() const;
  /// A grey that is converted has no hue.
  SMALTI_API ColorValue in(ColorSpace other) const;
};

/// Interpolates premultiplied colours in `space`, as CSS's color-mix() and gradients do. `t` is the share of
/// `to`. What one colour is missing, it takes from the other.
SMALTI_API ColorValue mix_colors(const ColorValue& from, const ColorValue& to, double t,
                                 ColorSpace space = ColorSpace::oklab, HueMethod method = HueMethod::shorter);

}  // namespace smalti
