#pragma once

#include <optional>

#include "frame/stroke/tracer.hpp"

namespace smalti::detail {

/// A place in a style's endless row of dashes and gaps.
class DashPattern {
 public:
  /// `scale` is pixels to a unit. A pattern too fine to see is stretched, which keeps its tone.
  DashPattern(const StrokeStyle& style, double scale);

  /// As in SVG, lengths that are negative or all zero give no dashes.
  bool solid() const { return !(period_ > 0); }
  bool in_dash() const { return index_ % 2 == 0; }
  /// To the end of the present dash or gap.
  double remaining() const { return remaining_; }
  void next();
  void advance(double distance);

 private:
  const std::vector<double>& lengths_;
  double stretch_ = 1, period_ = 0, remaining_ = 0;
  std::size_t index_ = 0;
};

/// Traces the dashes of a contour that reach into `window`. `dash` and `first_dash` are working memory.
void trace_dashes(const Polyline& contour, DashPattern pattern, const std::optional<Rect>& window,
                  Polyline& dash, Polyline& first_dash, Tracer& tracer);

}  // namespace smalti::detail
