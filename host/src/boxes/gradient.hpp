#pragma once

#include <smalti/box_image.hpp>
#include <smalti/paint.hpp>

namespace smalti::detail {

/// The gradient as it falls in a tile of this size.
Gradient resolve_gradient(const BoxGradient& gradient, Size tile);

/// Every stop with an offset, where 1 is `line_length` pixels along. Hints, and mixing in a space other than
/// sRGB, become further stops.
std::vector<GradientStop> resolve_stops(const BoxGradient& gradient, double line_length);

}  // namespace smalti::detail
