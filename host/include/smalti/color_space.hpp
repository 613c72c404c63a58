#pragma once

#include <smalti/color.hpp>
#include <smalti/export.hpp>

#include <array>

namespace smalti {

/// Coordinates follow CSS Color 4: (r, g, b) from 0 to 1 for the two sRGB spaces, (L, a, b) for `oklab`, and
/// (L, C, hue in degrees) for `oklch`. L ranges from 0 to 1.
enum class ColorSpace { srgb, srgb_linear, oklab, oklch };

/// Converts to sRGB without gamut mapping: an out-of-gamut colour has channels outside 0 to 1.
SMALTI_API Color color_from(ColorSpace space, const std::array<double, 3>& coordinates, float alpha = 1);
SMALTI_API std::array<double, 3> color_coordinates(ColorSpace space, Color color);

}  // namespace smalti
