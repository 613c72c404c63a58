#pragma once

#include "common/bytes.hpp"

#include <array>

namespace smalti::codecs {

struct IndexedImage {
  /// At most 256, counting the transparent one.
  std::vector<std::array<uint8_t, 3>> colors;
  /// The index for pixels with alpha below 50%, or -1 if there are none.
  int transparent = -1;
  Buffer indices;
};

/// Takes RGBA8. If the palette can hold every colour, each is kept exactly.
IndexedImage index_colors(const smalti_host& host, const smalti_pixels& pixels);

}  // namespace smalti::codecs
