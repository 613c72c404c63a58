#include "frame/stroke/stroker.hpp"

#include "base/affine.hpp"
#include "frame/stroke/dasher.hpp"
#include "frame/stroke/offsetter.hpp"

namespace smalti::detail {
namespace {

/// How far, in pixels, a line may stray from the curve that it stands for.
constexpr double pixel_tolerance = 0.15;

/// Snaps a line's direction to the curve's tangent, unless the curve bends so sharply there that the edges
/// of the stroke would cross. `max_sine` is the sine of the angle at which they would.
void snap_to_tangent(smalti_point& direction, smalti_point tangent, smalti_point fallback, float max_sine) {
  if (sdk::dot(tangent, tangent) == 0) tangent = fallback;
  const float length = std::sqrt(sdk::dot(tangent, tangent));
  const float sine = std::abs(direction.x * tangent.y - direction.y * tangent.x);
  if (sdk::dot(direction, tangent) > 0.8F * length && sine < max_sine * length)
    direction = tangent * (1 / length);
}

}  // namespace

smalti_outline Stroker::expand(const StrokeJob& job, DashBudget& budget) {
  job_ = &job;
  budget_ = &budget;
  tolerance_ = to_float(pixel_tolerance / job.scale());
  has_segment_ = false;
  result_.clear();
  sdk::walk(job.path, sdk::identity, *this);
  finish_contour();
  return result_.view();
}

void Stroker::move(smalti_point to) {
  finish_contour();
  contour_.start(to);
}

void Stroker::line(smalti_point to) {
  poll_();
  contour_.extend(to, true);
  has_segment_ = true;
}

void Stroker::curve(const sdk::Cubic& cubic) {
  const auto& p = cubic.p;
  // The outer side of a wide stroke is a longer curve than the path, and needs more lines.
  const double widening = std::max(1.0, job_->style->width * job_->scale() / 8);
  const std::size_t first = contour_.vertices.size() - 1;
  cubic.for_each_inner_point(cubic.steps(tolerance_ / to_float(widening)),
                             [this](smalti_point point) { contour_.extend(point, false); });
  line(p[3]);
  std::vector<Polyline::Vertex>& vertices = contour_.vertices;
  const std::size_t last = vertices.size() - 1;
  if (last == first) return;
  const float per_width = to_float(1 / job_->style->width);
  snap_to_tangent(vertices[first].out, p[1] - p[0], p[2] - p[0], vertices[first].length * per_width);
  snap_to_tangent(vertices[last].in, p[3] - p[2], p[3] - p[1], vertices[last - 1].length * per_width);
}

void Stroker::close() {
  contour_.close();
  has_segment_ = true;
}

void Stroker::finish_contour() {
  if (!std::exchange(has_segment_, false)) return;
  Offsetter offsetter(*job_->style, tolerance_, result_, right_side_);
  const DashPattern pattern(*job_->style, job_->scale());
  if (pattern.solid()) return offsetter.add_contour(contour_);
  add_dashes(contour_, {*job_->style, pattern, job_->axis_scales, job_->window, *budget_}, dash_, first_dash_,
             offsetter);
}

}  // namespace smalti::detail
