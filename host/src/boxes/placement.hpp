// The first of the two walks over a run: where each box lies, and what the second must know in advance.
#pragma once

#include "boxes/placed_box.hpp"
#include "boxes/tree_painter.hpp"

namespace smalti::detail {

/// Places `count` siblings and their subtrees in the run. The children of a large box are painted on the way.
Result<> place_run(TreePainter& painter, NodeIndex first, std::uint32_t count, PlacedRun& run);

}  // namespace smalti::detail
