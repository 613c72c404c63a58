#include "frame/stroke/dasher.hpp"

#include <numbers>
#include <numeric>

#include "base/affine.hpp"

namespace smalti::detail {
namespace {

/// The least mean length of a dash or a gap, in pixels.
constexpr double min_dash_length = 0.25;

/// Liang–Barsky clipping: the distances along a line between which it is inside the window.
std::pair<double, double> clip_to_window(Point start, Point direction, double length, const Rect& window) {
  double from = 0, to = length;
  const auto clip_axis = [&](double at, double step, double low, double high) {
    if (step == 0) {
      if (at < low || at > high) from = length;
      return;
    }
    from = std::max(from, ((step > 0 ? low : high) - at) / step);
    to = std::min(to, ((step > 0 ? high : low) - at) / step);
  };
  clip_axis(start.x, direction.x, window.x, window.right());
  clip_axis(start.y, direction.y, window.y, window.bottom());
  return from < to ? std::pair(from, to) : std::pair(length, length);
}

/// The same for the dashes that can show in the window. However wide the stroke is, those are the ones
/// level with it along the line, and the caps of their neighbours within `margin`.
std::pair<double, double> visible_range(Point start, Point direction, double length, const Rect& window,
                                        double outset, double margin) {
  auto [from, to] = clip_to_window(start, direction, length, window.outset(outset));
  const Point center = window.origin() + Point{window.width, window.height} * 0.5 - start;
  const double middle = center.x * direction.x + center.y * direction.y;
  const double half = (window.width * std::abs(direction.x) + window.height * std::abs(direction.y)) / 2;
  from = std::max(from, std::min(middle - half, length) - margin);
  to = std::min(to, std::max(middle + half, 0.0) + margin);
  to = std::min(to, from + 2 * (half + margin));  // Far along a line, rounding alone could part them further.
  return from < to ? std::pair(from, to) : std::pair(length, length);
}

/// Whether each gap is so short that the caps on its two sides leave no dent to see.
bool caps_close_gaps(const StrokeStyle& style, double scale) {
  const double longest = std::ranges::max(style.dashes);
  return style.cap != LineCap::butt && longest * scale <= 2 * min_dash_length && longest <= style.width / 4;
}

class Dasher {
 public:
  Dasher(const DashJob& job, Polyline& dash, Polyline& first_dash, Offsetter& offsetter)
      : job_(job), pattern_(job.pattern), dash_(dash), first_dash_(first_dash), offsetter_(offsetter) {}

  void run(const Polyline& contour) {
    const auto& vertices = contour.vertices;
    // In a closed contour, a dash that reaches the end joins the one that left the start.
    holding_first_ = contour.closed && pattern_.in_dash();
    first_dash_.vertices.clear();
    begin(vertices[0].point, vertices[0].out);
    for (std::size_t i = 0; i + (contour.closed ? 0 : 1) < vertices.size(); ++i) {
      follow(vertices[i], vertices[(i + 1) % vertices.size()]);
    }
    if (holding_first_) return offsetter_.add_contour(contour);
    if (pattern_.in_dash()) {
      for (const Polyline::Vertex& vertex : first_dash_.vertices) dash_.extend(vertex.point, vertex.corner);
      offsetter_.add_contour(dash_);
    } else if (!first_dash_.vertices.empty()) {
      offsetter_.add_contour(first_dash_);
    }
  }

 private:
  void begin(smalti_point point, smalti_point direction) {
    dash_.start(point);
    dash_.vertices[0].in = dash_.vertices[0].out = direction;
  }

  /// Ends a dash or a gap at a point, and starts what follows.
  void cut(smalti_point point, smalti_point direction) {
    if (pattern_.in_dash()) {
      dash_.extend(point, true);
      const std::size_t points_before = offsetter_.point_count();
      if (std::exchange(holding_first_, false)) {
        std::swap(dash_, first_dash_);
      } else {
        offsetter_.add_contour(dash_);
      }
      job_.budget.spend(offsetter_.point_count() - points_before);
    }
    begin(point, direction);
  }

  /// How many times longer the pattern is laid along a line, which an uneven scale can squash until its
  /// dashes are too fine to see. That moves the dashes after it, so a line with few of them is left as it is.
  double pattern_scale_along(Point step, double length) const {
    constexpr double few = 256;
    const double count = length / pattern_.mean_length();
    if (count <= few) return 1;
    const double pixels = std::hypot(step.x * job_.axis_scales.width, step.y * job_.axis_scales.height);
    return std::max(1.0, count / std::max(few, pixels / min_dash_length));
  }

  void follow(const Polyline::Vertex& from, const Polyline::Vertex& to) {
    const Point start{from.point.x, from.point.y};
    const Point step = step_between(from.point, to.point);
    const double length = std::sqrt(dot(step, step));
    const Point direction = step * (1 / length);
    // The distances below are the pattern's.
    const double pattern_scale = pattern_scale_along(step, length);
    const auto point_at = [&](double distance) {
      return to_float(start + direction * (distance * pattern_scale));
    };
    const auto cut_at = [&](double distance) { cut(point_at(distance), to_float(direction)); };
    const auto skip = [&](double begin_at, double end_at) {
      if (end_at - begin_at <= pattern_.remaining()) return pattern_.advance(end_at - begin_at);
      cut_at(begin_at + pattern_.remaining());
      pattern_.advance(end_at - begin_at);
      // From its true start, since its join at the next vertex can extend far.
      begin(point_at(end_at - pattern_.elapsed()), to_float(direction));
    };

    const double outset = job_.style.width / std::numbers::sqrt2;  // To the corner of a square cap.
    const double margin = job_.style.cap == LineCap::butt ? 0 : pattern_.period() * pattern_scale;
    const auto visible = job_.window ? visible_range(start, direction, length, *job_.window, outset, margin)
                                     : std::pair(0.0, length);
    const double enter = visible.first / pattern_scale, leave = visible.second / pattern_scale;
    skip(0, enter);
    double travelled = 0;
    for (; travelled + pattern_.remaining() < leave - enter; pattern_.next()) {
      if (job_.budget.exceeded()) return;
      travelled += pattern_.remaining();
      cut_at(enter + travelled);
    }
    pattern_.advance(std::min(leave - enter - travelled, pattern_.remaining()));
    skip(leave, length / pattern_scale);
    if (pattern_.in_dash()) dash_.extend(to.point, to.corner);
  }

  const DashJob& job_;
  DashPattern pattern_;
  Polyline& dash_;
  Polyline& first_dash_;
  Offsetter& offsetter_;
  bool holding_first_ = false;
};

}  // namespace

DashPattern::DashPattern(const StrokeStyle& style, double scale) : lengths_(style.dashes) {
  const double sum = std::accumulate(lengths_.begin(), lengths_.end(), 0.0);
  if (!(sum * scale > 1e-30 && sum < 1e30) || std::ranges::min(lengths_) < 0) return;
  if (caps_close_gaps(style, scale)) return;
  stretch_ = std::max(1.0, min_dash_length * static_cast<double>(lengths_.size()) / (sum * scale));
  period_ = 2 * sum * stretch_;  // Twice round, so that an odd number of lengths comes back to a dash.
  remaining_ = lengths_[0] * stretch_;
  const double offset = std::fmod(style.dash_offset, period_);
  advance(offset < 0 ? offset + period_ : offset);
}

void DashPattern::next() {
  ++index_;
  remaining_ = current_length();
}

void DashPattern::advance(double distance) {
  if (distance > remaining_) distance = remaining_ + std::fmod(distance - remaining_, period_);
  for (; distance > remaining_; next()) distance -= remaining_;
  remaining_ -= distance;
}

void add_dashes(const Polyline& contour, const DashJob& job, Polyline& dash, Polyline& first_dash,
                Offsetter& offsetter) {
  Dasher(job, dash, first_dash, offsetter).run(contour);
}

}  // namespace smalti::detail
