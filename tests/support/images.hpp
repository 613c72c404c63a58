// Small pictures to test with, and ways to compare them.
#pragma once

#include "support/workspace.hpp"

#include <smalti/engine.hpp>

#include <cstring>

namespace smalti::test {

template <class Sample = std::uint8_t>
RawImage image_of(PixelSize size, PixelFormat format, const std::vector<Sample>& samples,
                  Alpha alpha = Alpha::straight) {
  return must(RawImage::copy_of(
      {reinterpret_cast<const std::uint8_t*>(samples.data()), samples.size() * sizeof(Sample)}, size, format,
      alpha));
}

template <class Sample = std::uint8_t>
std::vector<Sample> samples_of(const RawImage& image) {
  std::vector<Sample> samples(image.bytes().size() / sizeof(Sample));
  std::memcpy(samples.data(), image.row(0), image.bytes().size());
  return samples;
}

/// As straight RGBA8.
inline Bytes rgba_of(const RawImage& image) {
  return samples_of(must(image.converted(PixelFormat::rgba8)));
}

inline int largest_difference(const Bytes& a, const Bytes& b) {
  REQUIRE(a.size() == b.size());
  int largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) largest = std::max(largest, std::abs(a[i] - b[i]));
  return largest;
}

inline std::vector<PixelFormat> all_pixel_formats() {
  using enum PixelFormat;
  return {r8, rg8, rgb8, rgba8, bgr8, bgra8, r16, rg16, rgb16, rgba16, rgbf32, rgbaf32};
}

}  // namespace smalti::test
