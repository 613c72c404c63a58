#pragma once

#include "frame/context.hpp"
#include "frame/space/spaces.hpp"

namespace smalti::detail {

/// `clips`, narrowed by every clip of the chain, each in its own space.
Clips resolve_clips(FrameContext& context, Spaces& spaces, ClipChainId chain, Clips clips);

/// `clips`, narrowed by one clip.
Clips resolve_clip(FrameContext& context, const Space& space, const Clip& clip, const Clips& clips);

}  // namespace smalti::detail
