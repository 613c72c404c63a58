#pragma once

#include <smalti/primitives.hpp>

namespace smalti::detail {

/// The lit or the shaded face of a groove, a ridge, an inset or an outset.
Color bevel_color(Color color, bool lit, LineLook look);

}  // namespace smalti::detail
