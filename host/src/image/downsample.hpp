#pragma once

#include "image/mip_level.hpp"

namespace smalti::detail {

/// Fills `target`, which is premultiplied RGBA8 and no larger than `source` along either axis. Each target
/// pixel is the mean of the premultiplied colour over the area of `source` that it covers.
void downsample(const smalti_host& host, const RawImage& image, PixelRect source, RawImage& target);

/// The same, from the mip level with this `factor` of a source of the size `source`.
void downsample(const smalti_host& host, const RawImage& level, MipFactor factor, PixelSize source,
                RawImage& target);

}  // namespace smalti::detail
