// Orientations are numbered from 1 to 8, as in TIFF and EXIF.
#pragma once

#include <smalti/files.hpp>
#include <smalti/raw_image.hpp>

namespace smalti::detail {

/// Returns 1 if the block has no orientation or is corrupt, as browsers do.
int exif_orientation(ByteView exif);

PixelSize oriented_size(PixelSize stored, int orientation);
Result<RawImage> apply_orientation(RawImage stored, int orientation, const Limits& limits);

}  // namespace smalti::detail
