// Facts about pixel formats, for C++.
#pragma once

#include <smalti/sdk/pixels.h>

#include <span>

namespace smalti::sdk {

using Bytes = std::span<const uint8_t>;

constexpr uint32_t channel_count(smalti_pixel_format format) {
  constexpr uint8_t counts[] = {1, 2, 3, 4, 3, 4, 1, 2, 3, 4, 3, 4};
  return counts[format];
}
constexpr uint32_t sample_bytes(smalti_pixel_format format) {
  return format < SMALTI_PIXEL_R16 ? 1 : format < SMALTI_PIXEL_RGBF32 ? 2 : 4;
}
constexpr uint32_t pixel_bytes(smalti_pixel_format format) {
  return channel_count(format) * sample_bytes(format);
}
constexpr bool has_alpha(smalti_pixel_format format) {
  return channel_count(format) % 2 == 0;
}
constexpr bool has_color(smalti_pixel_format format) {
  return channel_count(format) >= 3;
}

/// The format with 1 to 4 channels of integers, in RGB order, that are 16 bits if `deep` and else 8.
constexpr smalti_pixel_format integer_format(uint32_t channels, bool deep) {
  return (deep ? SMALTI_PIXEL_R16 : SMALTI_PIXEL_R8) + channels - 1;
}

template <class... Formats>
constexpr uint32_t format_set(Formats... formats) {
  return (SMALTI_PIXEL_BIT(formats) | ...);
}

template <class Sample = uint8_t>
Sample* row(const smalti_pixels& pixels, uint32_t y) {
  return reinterpret_cast<Sample*>(pixels.data + y * pixels.stride);
}
inline size_t row_bytes(const smalti_pixels& pixels) {
  return size_t{pixels.width} * pixel_bytes(pixels.format);
}

}  // namespace smalti::sdk
