#pragma once

#include "frame/context.hpp"

namespace smalti::detail {

/// Walks the visible part of the root pipeline, and of the views in it, and adds it to the frame.
void add_visible_items(FrameContext& context);

}  // namespace smalti::detail
