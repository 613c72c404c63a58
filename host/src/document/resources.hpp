#pragma once

#include "document/changes.hpp"
#include "scene/snapshot.hpp"

namespace smalti::detail {

/// Adds, updates and deletes the images and fonts that the document holds by key.
Result<> change_resources(Snapshot& snapshot, const Changes& changes);

}  // namespace smalti::detail
