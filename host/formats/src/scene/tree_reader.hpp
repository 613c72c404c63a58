#pragma once

#include <smalti/box_tree.hpp>

#include "scene/survey.hpp"
#include "scene/tally.hpp"

namespace smalti::formats {

/// The boxes of one file. Throws a Mistake.
BoxTree read_tree(const Engine& engine, const SceneSource& source, SceneTally& tally);

}  // namespace smalti::formats
