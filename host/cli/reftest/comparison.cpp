#include "reftest/comparison.hpp"

#include <cstdlib>

namespace smalti::cli {
namespace {

int levels_between(const std::uint8_t* a, const std::uint8_t* b) {
  int levels = 0;
  for (int channel = 0; channel < 4; ++channel) levels = std::max(levels, std::abs(a[channel] - b[channel]));
  return levels;
}

}  // namespace

Difference compare(const RawImage& test, const RawImage& reference) {
  Difference difference;
  for (std::uint32_t y = 0; y < reference.height(); ++y) {
    for (std::size_t at = 0; at < reference.stride(); at += 4) {
      const int levels = levels_between(test.row(y) + at, reference.row(y) + at);
      difference.levels = std::max(difference.levels, static_cast<std::uint64_t>(levels));
      difference.pixels += levels > 0 ? 1 : 0;
    }
  }
  return difference;
}

RawImage difference_image(const RawImage& test, const RawImage& reference) {
  constexpr std::array<std::uint8_t, 4> magenta{255, 0, 255, 255};
  RawImage picture = reference;
  for (std::uint32_t y = 0; y < picture.height(); ++y) {
    for (std::size_t at = 0; at < picture.stride(); at += 4) {
      std::uint8_t* pixel = picture.row(y) + at;
      if (levels_between(test.row(y) + at, pixel) > 0) {
        std::ranges::copy(magenta, pixel);
      } else {
        for (int channel = 0; channel < 4; ++channel) pixel[channel] /= 4;
      }
    }
  }
  return picture;
}

}  // namespace smalti::cli
