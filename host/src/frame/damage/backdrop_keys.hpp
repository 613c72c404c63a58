// A backdrop's surface depends on all that is painted before it and overlaps its area, so its cache key is a
// hash of those signatures. A record that lies wholly inside the area counts as one hash, which it remembers.
#pragma once

#include "frame/damage/record_cache.hpp"

namespace smalti::detail {

/// Fills in the keys of the frame's backdrops.
void assign_backdrop_keys(FrameRecord& frame, std::uint64_t salt);

/// Copies them into the frame that was recorded, or into a replay of it that has not been culled yet.
void copy_backdrop_keys(const FrameRecord& recorded, Frame& frame);

}  // namespace smalti::detail
