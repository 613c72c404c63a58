#pragma once

#include <smalti/sdk/pixels.hpp>

namespace smalti::codecs {

/// Writes the rows from `top` to just above `bottom` as PNG stores them before compression: each a filter's
/// number, then the residuals of the first `channels` channels.
void filter_rows(const smalti_pixels& pixels, uint32_t channels, uint32_t top, uint32_t bottom, uint8_t* out);

}  // namespace smalti::codecs
