// Keeps the names in a document's scenes consistent with the things that they name.
#pragma once

#include "scene/snapshot.hpp"

namespace smalti::detail {

/// What messages call a pipeline.
std::string title_of(const PipelineId& pipeline);

/// The pipelines whose scenes use the name, sorted.
std::vector<PipelineId> find_users(const Snapshot& snapshot, const NameRef& name);

/// Fails if the root or a view names a missing pipeline, or if views form a cycle or nest beyond `max_depth`.
Result<> check_views(const Snapshot& snapshot, std::uint64_t max_depth);

/// Fails if the name is that of an image or a font instance that a scene uses and the document lacks.
Result<> check_resource(const Snapshot& snapshot, const NameRef& name);

/// Drops the value of a property that no scene binds any more. Other kinds of name are left alone.
void drop_if_unbound(Snapshot& snapshot, const NameRef& name);

}  // namespace smalti::detail
