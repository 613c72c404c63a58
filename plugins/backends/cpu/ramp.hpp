#pragma once

#include "cache.hpp"
#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// Has about two steps for each pixel of the gradient's length, so that a hard stop falls where it should.
Ramp ramp_for(const smalti_frame& frame, const smalti_gradient& gradient, CacheView& cache);

}  // namespace smalti::cpu
