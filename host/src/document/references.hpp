// Keeps the names in a document's scenes and the things that they name in step.
#pragma once

#include "scene/snapshot.hpp"

namespace smalti::detail {

/// What messages call a pipeline.
std::string title_of(const PipelineId& pipeline);

/// Fails if a scene names a resource or a pipeline that is not there, or if views lead round in a circle or
/// nest deeper than `deepest`.
Result<> check_references(const Snapshot& snapshot, std::uint64_t deepest);

/// Whether any scene has the key among its names of that kind.
bool is_bound(const Snapshot& snapshot, std::set<PropertyKey> SceneNames::* kind, const PropertyKey& key);

/// Drops the values of properties to which nothing is bound any more.
void drop_unbound_properties(Snapshot& snapshot);

}  // namespace smalti::detail
