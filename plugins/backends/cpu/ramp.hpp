// Gradient ramps: a gradient's stops, in the form that the shader reads.
//
// A gradient that changes colour up to four times is a sum of clamped linear segments, which is exact, and
// cheaper than a gather. Any other is baked into a lookup table, so that its cost does not grow with the
// number of stops. Entry i holds the colour at t = (i + 0.5) / steps. Tables are cached by the hash of the
// stops and their size.
//
// The lookup does not interpolate, so the table has about two entries for each pixel of the gradient's
// length, and a hard stop falls within half a pixel of its place. The size is a power of two, so that a
// gradient which is being resized keeps its table. It is at least 512, for two entries to each 8-bit step,
// and at most 16384, which is 128 KiB. A conic gradient has no length, and gets 4096 to a full turn.
#pragma once

#include "cache.hpp"
#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// The colours last as long as a reference from `cache` does.
Ramp ramp_for(const smalti_frame& frame, const smalti_gradient& gradient, CacheView& cache);

}  // namespace smalti::cpu
