#pragma once

#include <smalti/raw_image.hpp>
#include <smalti/sdk/pixels.hpp>

namespace smalti::detail {

/// The two enumerations have the same values.
constexpr smalti_pixel_format abi_format(PixelFormat format) {
  return static_cast<smalti_pixel_format>(format);
}
static_assert(abi_format(PixelFormat::rgbaf32) == SMALTI_PIXEL_RGBAF32);

/// A view for a plugin. Each call's contract says whether the plugin may write to it.
inline smalti_pixels abi_pixels(const RawImage& image) {
  return {const_cast<std::uint8_t*>(image.row(0)), image.stride(), image.width(), image.height(),
          abi_format(image.format())};
}

/// floor(value + 0.5), for a non-negative value. Unlike std::lround, it vectorises.
template <class Integer>
Integer nearest(float value) {
  return static_cast<Integer>(static_cast<int>(value + 0.5f));  // NOLINT(bugprone-incorrect-roundings)
}

struct PixelLayout {
  PixelFormat format;
  Alpha alpha;

  friend bool operator==(PixelLayout, PixelLayout) = default;
};

inline PixelLayout layout_of(const RawImage& image) {
  return {image.format(), image.alpha()};
}

inline constexpr PixelLayout premultiplied_rgba8{PixelFormat::rgba8, Alpha::premultiplied};

/// Converts `count` pixels as RawImage::converted describes. The two runs must not overlap.
void convert_pixels(const std::uint8_t* source, PixelLayout from, std::uint8_t* target, PixelLayout to,
                    std::size_t count);

/// Like `convert_pixels`, but composites each pixel over white first.
void flatten_pixels(const std::uint8_t* source, PixelLayout from, std::uint8_t* target, PixelFormat to,
                    std::size_t count);

bool all_opaque(const std::uint8_t* pixels, PixelFormat format, std::size_t count);

}  // namespace smalti::detail
