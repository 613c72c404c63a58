#pragma once

#include <smalti/document.hpp>

#include "scene/snapshot.hpp"

namespace smalti::detail {

/// Topmost first. It resolves spaces and snaps boxes as frame building does, so that the two agree.
std::vector<Hit> hit_test(const Snapshot& snapshot, Point logical_point);

}  // namespace smalti::detail
