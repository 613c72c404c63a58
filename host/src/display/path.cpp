#include <smalti/path.hpp>
#include <smalti/transform.hpp>

#include <cmath>
#include <numbers>

#include "base/affine.hpp"
#include "display/path_data.hpp"

namespace smalti {

Path::Path() : data_(std::make_shared<const detail::PathData>()) {}

bool Path::empty() const {
  return data_->verbs.empty();
}

Rect Path::bounds() const {
  return data_->bounds;
}

std::vector<PathVerb> Path::verbs() const {
  std::vector<PathVerb> verbs;
  verbs.reserve(data_->verbs.size());
  for (const smalti_verb verb : data_->verbs) verbs.push_back(static_cast<PathVerb>(verb));
  return verbs;
}

std::vector<Point> Path::points() const {
  std::vector<Point> points;
  points.reserve(data_->points.size());
  for (const auto [x, y] : data_->points) points.push_back(data_->origin + Point{x, y});
  return points;
}

void PathBuilder::append(PathVerb verb, std::initializer_list<Point> points) {
  if (verb != PathVerb::move && (verbs_.empty() || verbs_.back() == PathVerb::close)) move_to(start_);
  verbs_.push_back(verb);
  for (const Point point : points) points_.push_back(current_ = point);
}

PathBuilder& PathBuilder::move_to(Point to) {
  append(PathVerb::move, {to});
  start_ = to;
  return *this;
}

PathBuilder& PathBuilder::line_to(Point to) {
  append(PathVerb::line, {to});
  return *this;
}

PathBuilder& PathBuilder::quad_to(Point control, Point to) {
  append(PathVerb::quad, {control, to});
  return *this;
}

PathBuilder& PathBuilder::cubic_to(Point control1, Point control2, Point to) {
  append(PathVerb::cubic, {control1, control2, to});
  return *this;
}

// Works in the space where the ellipse is the unit circle.
PathBuilder& PathBuilder::arc_to(Size radii, double rotation_degrees, bool large, bool clockwise, Point to) {
  if (to == current_) return *this;
  radii = {std::abs(radii.width), std::abs(radii.height)};
  if (radii.empty()) return line_to(to);

  Point half_chord =
      (Transform::scale(1 / radii.width, 1 / radii.height) * Transform::rotate(-rotation_degrees))
          .apply((to - current_) * 0.5);
  const double distance = std::hypot(half_chord.x, half_chord.y);
  if (!(distance > 1e-12 && std::isfinite(distance))) return line_to(to);
  const double growth = std::max(distance, 1.0);  // Radii too small to span the chord grow until they do.
  half_chord = half_chord * (1 / growth);
  const double sine = distance / growth;
  const double side = (large == clockwise ? -1 : 1) * std::sqrt(1 - sine * sine) / sine;
  const Point center{-half_chord.y * side, half_chord.x * side};
  const double sweep = (clockwise ? 2 : -2) * (large ? std::numbers::pi - std::asin(sine) : std::asin(sine));

  const Point middle = (current_ + to) * 0.5;
  const Transform to_path = Transform::translate(middle.x, middle.y) * Transform::rotate(rotation_degrees) *
                            Transform::scale(radii.width * growth, radii.height * growth) *
                            Transform::translate(center.x, center.y);
  const int pieces = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) * 2 / std::numbers::pi - 1e-6)));
  const double step = sweep / pieces;
  const double handle = 4.0 / 3 * std::tan(step / 4);
  Point from = -half_chord - center;
  for (int piece = 1; piece <= pieces; ++piece) {
    const Point next{from.x * std::cos(step) - from.y * std::sin(step),
                     from.x * std::sin(step) + from.y * std::cos(step)};
    cubic_to(to_path.apply(from + Point{-from.y, from.x} * handle),
             to_path.apply(next - Point{-next.y, next.x} * handle),
             piece == pieces ? to : to_path.apply(next));
    from = next;
  }
  return *this;
}

PathBuilder& PathBuilder::close() {
  if (!verbs_.empty() && verbs_.back() != PathVerb::close) verbs_.push_back(PathVerb::close);
  current_ = start_;
  return *this;
}

PathBuilder& PathBuilder::add(const RoundedRect& box) {
  const auto [r, radii] = box.fitted();
  const auto& c = radii.corners;
  move_to({r.x + c[0].width, r.y});
  line_to({r.right() - c[1].width, r.y}).arc_to(c[1], 0, false, true, {r.right(), r.y + c[1].height});
  line_to({r.right(), r.bottom() - c[2].height})
      .arc_to(c[2], 0, false, true, {r.right() - c[2].width, r.bottom()});
  line_to({r.x + c[3].width, r.bottom()}).arc_to(c[3], 0, false, true, {r.x, r.bottom() - c[3].height});
  line_to({r.x, r.y + c[0].height}).arc_to(c[0], 0, false, true, start_);
  return close();
}

Path PathBuilder::build() const {
  if (points_.empty()) return {};
  auto data = std::make_shared<detail::PathData>();
  data->bounds = detail::bounds_of(points_);
  const Rect& bounds = data->bounds;
  const Point origin = data->origin = {std::max(bounds.x, std::min(bounds.right(), 0.0)),
                                       std::max(bounds.y, std::min(bounds.bottom(), 0.0))};
  data->verbs.reserve(verbs_.size());
  for (const PathVerb verb : verbs_) data->verbs.push_back(static_cast<smalti_verb>(verb));
  data->points.reserve(points_.size());
  for (const Point point : points_) {
    const smalti_point stored{static_cast<float>(point.x - origin.x), static_cast<float>(point.y - origin.y)};
    data->finite = data->finite && std::isfinite(stored.x) && std::isfinite(stored.y);
    data->points.push_back(stored);
  }
  data->key = detail::hash_outline(data->outline());
  return Path(std::move(data));
}

}  // namespace smalti
