// Turns a stroke into an outline to fill by the non-zero rule: each contour is flattened, cut into dashes,
// and traced along its left side and back along its right.
#pragma once

#include <smalti/path.hpp>

#include <optional>

#include "frame/stroke/dash_budget.hpp"
#include "frame/stroke/polyline.hpp"

namespace smalti::detail {

struct StrokeJob {
  smalti_outline path{};
  std::uint64_t path_key = 0;
  const StrokeStyle* style = nullptr;
  /// Pixels to a unit of the path, along each axis.
  Size stretch{1, 1};
  /// Dashes that cannot show in it may be left out.
  std::optional<Rect> window;

  double scale() const { return std::max(stretch.width, stretch.height); }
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
  float tolerance_ = 0;
  /// A lone move is not drawn, though a line of no length is.
  bool has_segment_ = false;
  Polyline contour_, dash_, first_dash_;
  std::vector<smalti_point> far_side_;
  sdk::OutlineBuffer result_;
};

}  // namespace smalti::detail
