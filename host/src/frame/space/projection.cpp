#include "frame/space/projection.hpp"

namespace smalti::detail {
namespace {

Linear cross(Linear a, Linear b) {
  return {a.y * b.constant - a.constant * b.y, a.constant * b.x - a.x * b.constant, a.x * b.y - a.y * b.x};
}

}  // namespace

Homography Homography::from(const Transform& transform) {
  const auto row = [&](int r) { return Linear{transform.at(r, 0), transform.at(r, 1), transform.at(r, 3)}; };
  return {row(0), row(1), row(3)};
}

Transform Homography::flat_transform() const {
  return {{x.x, y.x, 0, w.x, x.y, y.y, 0, w.y, 0, 0, 1, 0, x.constant, y.constant, 0, w.constant}};
}

double Homography::determinant() const {
  const Linear minors = cross(y, w);
  return x.x * minors.x + x.y * minors.y + x.constant * minors.constant;
}

Homography Homography::inverse() const {
  const double k = 1 / determinant();
  const Linear a = cross(y, w) * k, b = cross(w, x) * k, c = cross(x, y) * k;
  return {{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.constant, b.constant, c.constant}};
}

Affine Homography::tangent_at(Point p) const {
  const Point image = apply(p);
  const Linear dx = (x - w * image.x) * (1 / w(p)), dy = (y - w * image.y) * (1 / w(p));
  return Affine{dx.x, dy.x, dx.y, dy.y, image.x, image.y} * Affine::translation(-p);
}

void Polygon::cut(Linear keep) {
  const std::size_t count = points_.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Point from = points_[i], to = points_[(i + 1) % count];
    const double here = keep(from), there = keep(to);
    if (here >= 0) points_.push_back(from);
    if ((here > 0 && there < 0) || (here < 0 && there > 0)) {
      // Measuring from the nearer end keeps the point exact when the other one is very far away.
      points_.push_back(std::abs(here) < std::abs(there) ? from + (to - from) * (here / (here - there))
                                                         : to + (from - to) * (there / (there - here)));
    }
  }
  points_.erase(points_.begin(), points_.begin() + static_cast<std::ptrdiff_t>(count));
}

void Polygon::cut_to_window(const Homography& projection, const Rect& window) {
  // Being both right of the left edge and left of the right edge implies a positive w.
  for (const Linear side : {Linear{1, 0, -window.x}, Linear{-1, 0, window.right()}, Linear{0, 1, -window.y},
                            Linear{0, -1, window.bottom()}}) {
    cut(projection.pull_back(side));
  }
}

void Polygon::project(const Homography& projection) {
  for (Point& point : points_) point = projection.apply(point);
}

}  // namespace smalti::detail
