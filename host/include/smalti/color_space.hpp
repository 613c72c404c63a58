#pragma once

#include <smalti/color.hpp>
#include <smalti/export.hpp>

#include <array>

namespace smalti {

/// The coordinates are those of CSS: (r, g, b) from 0 to 1; (lightness from 0 to 1, a, b); and (lightness,
/// chroma, hue in degrees).
enum class ColorSpace { srgb, srgb_linear, oklab, oklch };

/// A colour that sRGB cannot show comes out with channels outside 0 to 1.
SMALTI_API Color color_from(ColorSpace space, const std::array<double, 3>& coordinates, float alpha = 1);
SMALTI_API std::array<double, 3> color_coordinates(ColorSpace space, Color color);

}  // namespace smalti
