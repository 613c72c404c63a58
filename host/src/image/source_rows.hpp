// What the two downsampling filters share.
#pragma once

#include "image/pixel_conversion.hpp"

#include <smalti/sdk/host.hpp>

#include <vector>

namespace smalti::detail {

/// Reads the rows of a part of an image as 8-bit samples that can be averaged: RGB8 as it is, and any other
/// format as premultiplied RGBA8. Each thread needs its own.
class SourceRows {
 public:
  SourceRows(const RawImage& image, PixelRect source)
      : image_(image),
        source_(source),
        converted_(layout_for(image) == layout_of(image) ? 0 : std::size_t{4} * source.width) {}

  static PixelLayout layout_for(const RawImage& image) {
    return image.format() == PixelFormat::rgb8 ? layout_of(image) : premultiplied_rgba8;
  }
  std::size_t channels() const { return bytes_per_pixel(layout_for(image_).format); }

  /// `y` counts from the top of the part. The pointer is valid until the next call.
  const std::uint8_t* row(std::uint32_t y) {
    const std::uint8_t* stored = image_.row(source_.y + y) + source_.x * bytes_per_pixel(image_.format());
    if (converted_.empty()) return stored;
    convert_pixels(stored, layout_of(image_), converted_.data(), premultiplied_rgba8, source_.width);
    return converted_.data();
  }

 private:
  const RawImage& image_;
  PixelRect source_;
  std::vector<std::uint8_t> converted_;
};

/// Calls `visit(top, bottom)` in parallel, for bands of `rows` output rows that each read a similar part of
/// `source`.
template <class Visit>
void for_each_band(const smalti_host& host, PixelRect source, std::uint64_t rows, const Visit& visit) {
  constexpr std::uint64_t source_pixels_per_band = 1 << 17;
  const std::uint64_t area = std::uint64_t{1} * source.width * source.height;
  const auto bands = static_cast<std::uint32_t>(std::min(rows, area / source_pixels_per_band + 1));
  sdk::parallel_for(host, bands, [&](std::uint32_t band, std::uint32_t) {
    visit(static_cast<std::uint32_t>(rows * band / bands),
          static_cast<std::uint32_t>(rows * (band + 1) / bands));
  });
}

}  // namespace smalti::detail
