// Makes the entries of a scene's spatial index. scene_data.hpp says how the index works.
#pragma once

#include "scene/scene_data.hpp"

namespace smalti::detail {

Entry index_primitive(const SceneData& scene, std::uint32_t primitive);
Entry index_group(const SceneData& scene, std::uint32_t group);
Entry index_scrollbars(const SceneData& scene, std::uint32_t scrollbars);

/// Stores the entries in the scene, in order, and returns the one branch that holds them all.
Entry index_branch(SceneData& scene, std::span<const Entry> entries);

}  // namespace smalti::detail
