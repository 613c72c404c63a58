#pragma once

#include "face/colr/paint_graph.hpp"

namespace smalti::fonts {

/// The premultiplied colour of a fill at a point in its own font units.
Rgba shade(const GradientShape& shape, const ColorLine& colors, smalti_point at);

}  // namespace smalti::fonts
