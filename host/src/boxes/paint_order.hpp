// The second of the two walks over a run: its boxes, back to front in CSS's paint order.
#pragma once

#include "boxes/placed_box.hpp"

namespace smalti::detail {

/// Fills in the lists of `run.painted`.
void paint_run(PlacedRun& run);

/// For the run that is the root. As in a page, that lies in a stacking context which is not its own.
DisplayList paint_root(PlacedRun& run);

}  // namespace smalti::detail
