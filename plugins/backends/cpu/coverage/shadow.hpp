#pragma once

#include "deadline.hpp"
#include "pixels.hpp"

namespace smalti::cpu {

/// Writes the coverage of a box under a Gaussian blur, sampled at pixel centres from (0, 0) on.
void blur_box(const smalti_box& box, float sigma, Rows<Coverage> to, Extent extent,
              const FrameDeadline& deadline);

}  // namespace smalti::cpu
