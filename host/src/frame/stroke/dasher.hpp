#pragma once

#include <optional>

#include "frame/stroke/dash_budget.hpp"
#include "frame/stroke/offsetter.hpp"

namespace smalti::detail {

/// A place in a style's endless row of dashes and gaps.
class DashPattern {
 public:
  /// `scale` is pixels to a unit. A pattern too fine to see is stretched, which keeps its tone.
  DashPattern(const StrokeStyle& style, double scale);

  /// As in SVG, lengths that are negative or all zero give no dashes. Nor do tiny ones that caps run
  /// together.
  bool solid() const { return !(period_ > 0); }
  bool in_dash() const { return index_ % 2 == 0; }
  /// To the end of the present dash or gap.
  double remaining() const { return remaining_; }
  double elapsed() const { return current_length() - remaining_; }
  double period() const { return period_; }
  double mean_length() const { return period_ / static_cast<double>(2 * lengths_.size()); }
  void next();
  void advance(double distance);

 private:
  double current_length() const { return lengths_[index_ % lengths_.size()] * stretch_; }

  const std::vector<double>& lengths_;
  double stretch_ = 1, period_ = 0, remaining_ = 0;
  std::size_t index_ = 0;
};

struct DashJob {
  const StrokeStyle& style;
  DashPattern pattern;
  /// Pixels to a unit, along each axis.
  Size axis_scales;
  /// Dashes that cannot show in it may be left out.
  std::optional<Rect> window;
  /// Once it is exceeded, the outline is left unfinished.
  DashBudget& budget;
};

/// `dash` and `first_dash` are working memory.
void add_dashes(const Polyline& contour, const DashJob& job, Polyline& dash, Polyline& first_dash,
                Offsetter& offsetter);

}  // namespace smalti::detail
