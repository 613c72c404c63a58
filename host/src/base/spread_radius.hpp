#pragma once

#include <algorithm>

namespace smalti::detail {

/// A corner's radius once a shadow's spread or a margin has grown its box.
/// CSS lets a small radius grow by less than the spread, so that a corner that is nearly sharp stays so.
constexpr double spread_radius(double radius, double spread) {
  if (spread <= radius) return std::max(0.0, radius + spread);
  const double short_by = radius / spread - 1;
  return radius + spread * (1 + short_by * short_by * short_by);
}

}  // namespace smalti::detail
