// Whether a point of the surface lies in a shape of some space.
#pragma once

#include <optional>

#include "frame/space/spaces.hpp"

namespace smalti::detail {

/// None if the space's plane is not seen there.
std::optional<Point> to_local(const Space& space, Point on_surface);

bool contains(const Space& space, const RoundedRect& box, Point on_surface);
/// A mask counts as its rectangle, as in a browser.
bool clip_contains(const Space& space, const Clip& clip, Point on_surface);

}  // namespace smalti::detail
