#pragma once

#include <smalti/box_tree.hpp>

#include "scene/box_rect.hpp"
#include "scene/prescan.hpp"
#include "scene/scene_budget.hpp"

namespace smalti::formats {

struct ReadTree {
  BoxTree tree;
  std::vector<RelativeBox> relative_boxes;
};

/// The boxes of one file. `viewport` stands in for its size in the viewport units. Throws a ReadError.
ReadTree read_tree(const Engine& engine, const SceneSource& source, SceneBudget& budget,
                   std::optional<Size> viewport);

}  // namespace smalti::formats
