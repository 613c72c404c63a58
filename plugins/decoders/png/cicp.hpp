#pragma once

#include "common/bytes.hpp"

#include <string>

namespace smalti::codecs {

/// Sets the colour space from a cICP chunk, which holds the code points of ITU-T H.273. Returns what stands
/// in the way, and leaves `space` as it was, if it cannot.
std::string apply_cicp(Bytes chunk, smalti_color_space& space);

}  // namespace smalti::codecs
