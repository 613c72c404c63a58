#pragma once

#include <smalti/box_style.hpp>

#include <cmath>

#include "core/units.hpp"

namespace smalti::layout {

/// As the BoxTree paints it: a whole number of device pixels, and at least one. Zero if it is not drawn.
inline double painted_border_width(const BorderSide& side, double device_scale) {
  if (!(side.width > 0) || side.style == BorderStyle::none || side.style == BorderStyle::hidden) return 0;
  constexpr double rounding_error = 1e-6;
  return std::max(std::floor(side.width * device_scale + rounding_error), 1.0) / device_scale;
}

inline Px border_width(const BorderSide& side, double device_scale) {
  return round_to_units(painted_border_width(side, device_scale));
}

inline Insets border_widths(const Edges& edges, double device_scale) {
  Insets widths;
  for (int side = 0; side < 4; ++side) widths[side] = border_width(edges.border[side], device_scale);
  return widths;
}

}  // namespace smalti::layout
