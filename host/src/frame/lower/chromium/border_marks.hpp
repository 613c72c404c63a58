// Dashed and dotted borders. A side whose inner corners are square is a straight line that fits its own
// pattern. Any other shows its part of one pattern, which runs clockwise round the middle of the whole
// border.
#pragma once

#include "frame/item_emitter.hpp"
#include "frame/lower/border_shape.hpp"

namespace smalti::detail {

/// The caller cuts it to the side's wedge.
void draw_side_marks(const ItemEmitter& emitter, const BorderShape& shape, const BorderSide& line, int side);

/// Draws every side that has a width as one figure. Returns false, having drawn nothing, if they need wedges.
bool draw_all_marks(const ItemEmitter& emitter, const BorderShape& shape, const BorderSide& line);

}  // namespace smalti::detail
