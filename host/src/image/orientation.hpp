// Orientations are numbered from 1 to 8, as in TIFF and EXIF.
#pragma once

#include <smalti/files.hpp>
#include <smalti/raw_image.hpp>

namespace smalti::detail {

/// 1 if the block names none or is damaged, since browsers show such a picture as it is stored.
int exif_orientation(ByteView exif);

PixelSize upright_size(PixelSize stored, int orientation);
Result<RawImage> turn_upright(RawImage stored, int orientation, const Limits& limits);

}  // namespace smalti::detail
