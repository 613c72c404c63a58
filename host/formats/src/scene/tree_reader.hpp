#pragma once

#include <smalti/box_tree.hpp>

#include "scene/box_rect.hpp"
#include "scene/prescan.hpp"
#include "scene/scene_budget.hpp"

namespace smalti::formats {

struct ReadTree {
  /// Empty if there is `layout`.
  BoxTree tree;
  std::vector<RelativeBox> relative_boxes;
  std::unique_ptr<LayoutTree> layout;
  Canvas canvas;
};

struct TreeOptions {
  /// In place of the file's own.
  std::optional<Canvas> canvas;
  bool always_lay_out = false;
};

/// The boxes or the elements of one file. Throws a ReadError.
ReadTree read_tree(const Engine& engine, const SceneSource& source, SceneBudget& budget,
                   const TreeOptions& options);

}  // namespace smalti::formats
