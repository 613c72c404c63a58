#pragma once

#include <smalti/sdk/pixels.hpp>

#include <array>

#include "subject.hpp"

namespace smalti::kit {

/// Red, green, blue and alpha from 0 to 255.
using Rgba = std::array<int, 4>;

/// Fails the check unless every channel is within the tolerance.
void require_pixel(uint32_t x, uint32_t y, const Rgba& found, const Rgba& expected, int tolerance);

inline constexpr const char* format_names[] = {"R8",  "RG8",  "RGB8",  "RGBA8",  "BGR8",   "BGRA8",
                                               "R16", "RG16", "RGB16", "RGBA16", "RGBF32", "RGBAF32"};
inline constexpr smalti_pixel_format format_count = std::size(format_names);

/// Pixels with padding after each row, to catch a plugin that ignores the stride or overruns a row.
class Picture {
 public:
  Picture(uint32_t width, uint32_t height, smalti_pixel_format format, uint8_t filling = 0x11);

  /// Each pixel is `color_at(x, y)`.
  template <class ColorAt>
  static Picture of(uint32_t width, uint32_t height, smalti_pixel_format format, ColorAt color_at) {
    Picture picture(width, height, format);
    for (uint32_t y = 0; y < height; ++y)
      for (uint32_t x = 0; x < width; ++x) picture.set(x, y, color_at(x, y));
    return picture;
  }

  uint32_t width() const { return shape_.width; }
  uint32_t height() const { return shape_.height; }
  smalti_pixel_format format() const { return shape_.format; }
  smalti_pixels view();
  /// With the padding.
  ByteView memory() const { return bytes_; }
  /// Without it.
  std::string rows() const;
  void require_padding_untouched() const;

  /// A grey format keeps the green, and one without alpha is opaque.
  void set(uint32_t x, uint32_t y, const Rgba& color);
  /// The 16-bit sample for a level has two equal bytes, which would hide a mistake in their order. This moves
  /// each by a third of a level, but for the first and last, so `at` is unchanged.
  void make_sample_bytes_differ();
  Rgba at(uint32_t x, uint32_t y) const;

 private:
  std::size_t offset_of(uint32_t x, uint32_t y, int channel) const;

  smalti_pixels shape_;
  uint8_t filling_;
  Bytes bytes_;
};

}  // namespace smalti::kit
