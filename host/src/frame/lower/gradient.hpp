#pragma once

#include <smalti/paint.hpp>

#include "frame/frame.hpp"

namespace smalti::detail {

/// Adds a gradient with one stop or more to the frame. Its points count from `origin` in the tile.
std::uint32_t add_gradient(Frame& frame, const Gradient& gradient, const smalti_tiling& tiling, Point origin);

}  // namespace smalti::detail
