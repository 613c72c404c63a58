// The walk of 3D content: planes in order of depth, and surfaces in perspective.
#pragma once

#include "frame/walk/site.hpp"

namespace smalti::detail {

/// Walks the content of a group that preserves 3D, plane by plane.
void walk_3d_context(FrameContext& context, const GroupNode& node, const Site& site);

/// Paints entries flat on a surface of their own, and adds that as a projected layer. They share an anchor,
/// whose space is projective. `group` is the one entry's, if it is a group.
void walk_projected(FrameContext& context, std::span<const Entry> entries, const Group* group,
                    const Site& site);

}  // namespace smalti::detail
