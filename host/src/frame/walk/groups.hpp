// Turns a scene's groups into a frame's layers.
#pragma once

#include "frame/walk/site.hpp"

namespace smalti::detail {

void walk_group(FrameContext& context, const Entry& entry, const Site& site);

}  // namespace smalti::detail
