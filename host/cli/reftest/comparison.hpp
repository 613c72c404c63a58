#pragma once

#include <smalti/raw_image.hpp>

namespace smalti::cli {

struct Difference {
  /// The maximum channel difference, and the number of pixels that differ.
  std::uint64_t levels = 0, pixels = 0;
};

/// In both functions the pictures are RGBA8, and the reference covers the top left of the test or all of it.
Difference compare(const RawImage& test, const RawImage& reference);
/// The reference, faded, with the pixels that differ in magenta.
RawImage difference_image(const RawImage& test, const RawImage& reference);

}  // namespace smalti::cli
