#pragma once

#include <smalti/scene.hpp>

namespace smalti::detail {

/// As `translate`, but at the cost of the lists that have not been translated before. So it does not look for
/// one scroll id in two nested lists, which ChunkIndex::set_root finds. It polls the deadline.
Result<Scene> translate_new_chunks(const DisplayList& list);

}  // namespace smalti::detail
