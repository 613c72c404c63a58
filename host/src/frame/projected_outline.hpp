#pragma once

#include "frame/item_emitter.hpp"

namespace smalti::detail {

/// The part of an outline that `projection` takes into `window`, in the emitter's scaled units, as polygons.
Figure projected_outline(const ItemEmitter& emitter, const smalti_outline& outline,
                         const Homography& projection, const Rect& window);

}  // namespace smalti::detail
