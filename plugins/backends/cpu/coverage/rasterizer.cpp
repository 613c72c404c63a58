#include "coverage/rasterizer.hpp"

namespace smalti::cpu {
namespace {

/// Walks an outline, and makes closed polygons of it.
class Flattener {
 public:
  Flattener(const Rect& window, float tolerance, std::vector<smalti_point>& points,
            std::vector<std::size_t>& ends)
      : window_{static_cast<float>(window.left), static_cast<float>(window.top),
                static_cast<float>(window.right), static_cast<float>(window.bottom)},
        tolerance_(tolerance),
        points_(points),
        ends_(ends) {
    points_.clear();
    ends_.clear();
  }

  void move(smalti_point to) {
    close();
    line(to);
  }

  void line(smalti_point to) {
    // The sum has no bits below 1/256, so this rounds to that for any point that is near the origin.
    constexpr float rounder = 49152;
    to.x = (to.x + rounder) - rounder;
    low_ = {std::min(low_.x, to.x), std::min(low_.y, to.y)};
    high_ = {std::max(high_.x, to.x), std::max(high_.y, to.y)};
    points_.push_back(to);
  }

  void curve(const sdk::Cubic& cubic) {
    // A curve that stays to one side of the window does to it just what its chord does.
    const auto& p = cubic.p;
    const bool aside = std::max({p[0].x, p[1].x, p[2].x, p[3].x}) < window_.left - 1 ||
                       std::min({p[0].x, p[1].x, p[2].x, p[3].x}) > window_.right + 1 ||
                       std::max({p[0].y, p[1].y, p[2].y, p[3].y}) < window_.top - 1 ||
                       std::min({p[0].y, p[1].y, p[2].y, p[3].y}) > window_.bottom + 1;
    if (!aside)
      cubic.for_each_inner_point(cubic.steps(tolerance_), [this](smalti_point point) { line(point); });
    line(p[3]);
  }

  void close() {
    const std::size_t first = ends_.empty() ? 0 : ends_.back();
    if (points_.size() == first) return;
    points_.push_back(points_[first]);
    ends_.push_back(points_.size());
  }

  Rect bounds() const {
    return {sdk::floor_pixel(low_.x), sdk::floor_pixel(low_.y), sdk::ceil_pixel(high_.x),
            sdk::ceil_pixel(high_.y)};
  }

 private:
  smalti_rect window_;
  float tolerance_;
  std::vector<smalti_point>& points_;
  std::vector<std::size_t>& ends_;
  smalti_point low_{1e30F, 1e30F}, high_{-1e30F, -1e30F};
};

}  // namespace

Rasterizer::Rasterizer(const Kernels& kernels) : kernels_(kernels) {
  cells_.cover({0, 0, tile_width, tile_height + 1});
}

Rect Rasterizer::rasterize(const PlacedOutline& shape, const Rect& area, const Sheet<Level>& mask) {
  const Rect window = sdk::moved(area, -shape.origin.x, -shape.origin.y);
  Flattener flattener(window, shape.tolerance, points_, contour_ends_);
  sdk::walk(shape.outline, shape.transform, flattener);
  flattener.close();

  const Rect touched = sdk::intersect(window, flattener.bounds());
  if (sdk::is_empty(touched)) return {};
  std::size_t first = 0;
  for (const std::size_t end : contour_ends_) {
    kernels_.add_lines(cells_.rows(), touched, points_.data() + first, end - first);
    first = end;
  }
  const Rect result = sdk::moved(touched, shape.origin.x, shape.origin.y);
  kernels_.sum_cells(mask.rows(result), result, cells_.rows(), shape.winding, shape.aliased);
  return result;
}

}  // namespace smalti::cpu
