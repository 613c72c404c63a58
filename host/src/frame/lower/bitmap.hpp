#pragma once

#include "frame/context.hpp"

namespace smalti::detail {

/// The pixels that an image paint is_visible when it is `drawn` device pixels large. They last as long as the
/// frame. `part` is a fraction of the pattern's source, from 0 to 1. The width is 0 if there is nothing to
/// paint.
Result<smalti_bitmap> find_bitmap(FrameContext& context, const ImagePattern& pattern, const Rect& part,
                                  Size drawn);

}  // namespace smalti::detail
