#pragma once

#include <smalti/sdk/pixels.hpp>

namespace smalti::codecs {

/// For RGBA8 whose fourth byte may be padding: if it is 0 everywhere, makes the image opaque.
inline void drop_unused_alpha(const smalti_pixels& pixels) {
  for (uint32_t y = 0; y < pixels.height; ++y)
    for (size_t x = 0; x < pixels.width; ++x)
      if (sdk::row(pixels, y)[x * 4 + 3] != 0) return;
  for (uint32_t y = 0; y < pixels.height; ++y)
    for (size_t x = 0; x < pixels.width; ++x) sdk::row(pixels, y)[x * 4 + 3] = 255;
}

}  // namespace smalti::codecs
