#pragma once

#include "frame/item_emitter.hpp"

namespace smalti::detail {

/// The emitter's clips, narrowed by a mask.
Clips mask_clips(const ItemEmitter& emitter, const MaskClip& mask);

}  // namespace smalti::detail
