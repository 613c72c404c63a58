#pragma once

#include <smalti/sdk/host.h>
#include <smalti/raw_image.hpp>

namespace smalti::detail {

/// How many source pixels a mip level's texel covers along each axis.
struct MipFactor {
  std::uint32_t x = 1, y = 1;

  friend bool operator==(MipFactor, MipFactor) = default;
};

/// The level from which `source` is downsampled to `target`. {1, 1} means the source itself.
MipFactor choose_mip_factor(PixelSize source, PixelSize target);

/// The part `source` of an image, box-filtered by `factor`. The last row and column average only the pixels
/// that exist. It is RGB8 for an RGB8 image, and premultiplied RGBA8 for any other.
Result<RawImage> build_mip_level(const smalti_host& host, const RawImage& image, PixelRect source,
                                 MipFactor factor);

}  // namespace smalti::detail
