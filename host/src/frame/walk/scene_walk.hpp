// The walk of the spatial index: it goes back to front, culls what is out of sight, and lowers the rest.
#pragma once

#include "frame/walk/site.hpp"

namespace smalti::detail {

/// Adds the visible part of the root pipeline, and of the views in it, to the frame.
void walk_root(FrameContext& context);

void walk_entries(FrameContext& context, std::span<const Entry> entries, const Site& site);

/// The same for what a branch holds. Its own bounds are not tested, and it gets no record.
inline void walk_children(FrameContext& context, const Entry& branch, const Site& site) {
  walk_entries(context, site.scene().children(branch), site);
}

}  // namespace smalti::detail
