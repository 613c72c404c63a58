#pragma once

#include <smalti/sdk/host.h>
#include <smalti/raw_image.hpp>

namespace smalti::detail {

/// Fills `target`, which is premultiplied RGBA8 and no larger than `source` along either axis. Each of its
/// pixels is the mean of the premultiplied colour over the area of `source` that it covers.
void shrink(const smalti_host& host, const RawImage& image, PixelRect source, RawImage& target);

}  // namespace smalti::detail
