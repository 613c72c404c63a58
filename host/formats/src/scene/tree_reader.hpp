#pragma once

#include <smalti/box_tree.hpp>

#include "scene/prescan.hpp"
#include "scene/scene_budget.hpp"

namespace smalti::formats {

/// The boxes of one file. Throws a ReadError.
BoxTree read_tree(const Engine& engine, const SceneSource& source, SceneBudget& budget);

}  // namespace smalti::formats
