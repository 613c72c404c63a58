// Stroke expansion: turns a stroke into an outline that a backend fills by the non-zero rule.
//
// 1. Curves are flattened to a polyline, within 0.15 px, and more finely for a wide stroke, whose outer side
// is
//    longer than its path. The ends of a curve keep its true tangents, so that caps and joins are square to
//    it.
// 2. The dasher cuts the polyline into dashes, and skips those that are out of sight (dasher.hpp).
// 3. The offsetter goes along the left side and back along the right, with joins and caps (offsetter.hpp). A
//    closed contour gives two loops of opposite direction.
//
// Self-intersections are not removed. Where the inner side of a join folds over, it goes round by the vertex,
// so the winding number is never zero inside the stroke. Inside a curve every join is round, which makes a
// cusp right, and a join is a single miter point wherever that is within the tolerance.
//
// Flattening first, where Skia and kurbo offset the curves themselves, gives more points but needs no curve
// fitting, and the rasteriser would flatten the result anyway. The outline is in the path's units but depends
// on the scale, so it is cached for one scale only (stroke_queue.hpp).
#pragma once

#include <smalti/path.hpp>

#include <optional>

#include "base/deadline.hpp"
#include "frame/stroke/dash_budget.hpp"
#include "frame/stroke/polyline.hpp"

namespace smalti::detail {

struct StrokeJob {
  smalti_outline path{};
  std::uint64_t path_key = 0;
  const StrokeStyle* style = nullptr;
  /// Pixels to a unit of the path, along each axis.
  Size axis_scales{1, 1};
  /// Dashes that cannot show in it may be left out.
  std::optional<Rect> window;

  double scale() const { return std::max(axis_scales.width, axis_scales.height); }
};

/// Keeps its working memory from one stroke to the next.
class Stroker {
 public:
  /// The result lasts until the next call.
  smalti_outline expand(const StrokeJob& job, DashBudget& budget);

  // For sdk::walk.
  void move(smalti_point to);
  void line(smalti_point to);
  void curve(const sdk::Cubic& cubic);
  void close();

 private:
  void finish_contour();

  const StrokeJob* job_ = nullptr;
  DashBudget* budget_ = nullptr;
  DeadlinePoller poll_;
  float tolerance_ = 0;
  /// A lone move is not drawn, though a line of no length is.
  bool has_segment_ = false;
  Polyline contour_, dash_, first_dash_;
  std::vector<smalti_point> right_side_;
  sdk::OutlineBuffer result_;
};

}  // namespace smalti::detail
