#pragma once

#include <smalti/sdk/pixels.hpp>

namespace smalti::codecs {

/// Filters the rows [top, bottom) for PNG: each is a filter type byte, then the residuals of the first
/// `channels` channels.
void filter_rows(const smalti_pixels& pixels, uint32_t channels, uint32_t top, uint32_t bottom, uint8_t* out);

}  // namespace smalti::codecs
