#pragma once

#include "face/colr/paint_graph.hpp"

namespace smalti::fonts {

/// All three colours are premultiplied.
Rgba composite(CompositeMode mode, const Rgba& source, const Rgba& backdrop);

}  // namespace smalti::fonts
