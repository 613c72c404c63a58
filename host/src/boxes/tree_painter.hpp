// Brings a box tree's retained painting up to date (see sibling_runs.hpp).
#pragma once

#include <smalti/box_tree.hpp>

#include "boxes/shadow_budget.hpp"
#include "boxes/sibling_runs.hpp"

namespace smalti::detail {

/// One paint of a tree.
struct TreePainter {
  BoxStore& store;
  const Limits& limits;
  ShadowBudget shadows{limits};

  /// Paints the runs that are dirty, or that use a part of the context that has changed.
  Result<> update(SiblingRuns& runs, const RunContext& context);

 private:
  Result<> update(RunNode& node, const RunContext& context, ContextInputs changed);
};

/// The tree's text must be resolved. It throws as "text/failing.hpp" describes.
Result<DisplayList> paint_tree(BoxStore& store, const Engine& engine, const BoxPaintOptions& options);

}  // namespace smalti::detail
