#pragma once

#include <smalti/display_list.hpp>

#include "boxes/placement.hpp"

namespace smalti::detail {

/// The second of the painter's two walks: every box, back to front in CSS's stacking order.
DisplayList paint_in_order(const PlacedTree& tree);

}  // namespace smalti::detail
