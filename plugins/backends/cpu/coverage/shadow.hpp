#pragma once

#include "pixels.hpp"

namespace smalti::cpu {

/// The coverage of a box under a Gaussian blur, at the centres of the pixels from (0, 0) on.
void blur_box(const smalti_box& box, float sigma, Rows<Level> to, Extent extent);

}  // namespace smalti::cpu
