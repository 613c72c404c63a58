// A projected surface starts empty, so a backdrop filter on it would find nothing beneath. The one that
// opens the surface, as a box's own does, is therefore painted under it, in the shape that it has on screen.
#pragma once

#include "frame/context.hpp"
#include "frame/space/spaces.hpp"

namespace smalti::detail {

/// Does nothing unless `entry` starts with a backdrop filter. `surface` holds the pixels that can be read.
void add_projected_backdrop(FrameContext& context, Spaces& spaces, const Entry& entry,
                            const smalti_pixel_rect& visible, const smalti_pixel_rect& surface);

}  // namespace smalti::detail
