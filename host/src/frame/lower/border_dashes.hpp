// The marks of a dashed or dotted side in WebRender's look, with those of both its corners. The caller cuts
// them to the side's wedge, and dashes to the border's ring as well.
#pragma once

#include "frame/item_emitter.hpp"
#include "frame/lower/border_shape.hpp"

namespace smalti::detail {

/// At most three widths long, evened out so that an edge starts and ends on half a dash.
Figure border_dashes(const ItemEmitter& emitter, const BorderShape& shape, int side);
/// About one width apart, with one in the middle of each corner.
Figure border_dots(const ItemEmitter& emitter, const BorderShape& shape, int side);

}  // namespace smalti::detail
