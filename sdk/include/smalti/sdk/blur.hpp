// The kernel that stands for a Gaussian blur. Backends that use it agree with each other and with browsers.
#pragma once

#include <smalti/sdk/pixel_rect.hpp>

namespace smalti::sdk {

/// A smaller sigma changes no 8-bit pixel, and is skipped.
inline constexpr float min_blur_sigma = 0.1F;

/// Below this, three box blurs are too coarse, and the Gaussian itself is sampled out to 3 sigma.
inline constexpr float min_box_blur_sigma = 2;

/// d = floor(sigma * 3 * sqrt(2 pi) / 4 + 0.5), from feGaussianBlur in Filter Effects. The kernel is three
/// box blurs of widths d, d and d | 1.
constexpr int32_t box_blur_width(float sigma) {
  return floor_pixel(sigma * 1.87997F + 0.5F);
}

}  // namespace smalti::sdk
