#include "coverage/rasterizer.hpp"

namespace smalti::cpu {
namespace {

/// Walks an outline, and makes closed polygons of it.
class Flattener {
 public:
  /// `points` is only storage: its size is not the number of points.
  Flattener(const Rect& window, float tolerance, std::vector<smalti_point>& points,
            std::vector<std::size_t>& ends)
      : window_{static_cast<float>(window.left - 1), static_cast<float>(window.top - 1),
                static_cast<float>(window.right + 1), static_cast<float>(window.bottom + 1)},
        tolerance_(tolerance),
        points_(points),
        ends_(ends) {
    ends_.clear();
  }

  void move(smalti_point to) {
    close();
    line(to);
  }

  void line(smalti_point to) { *append(1) = to; }

  void curve(const sdk::Cubic& cubic) {
    // A curve that stays to one side of the window does to it just what its chord does.
    const auto& p = cubic.p;
    const auto least = [&p](float smalti_point::* axis) {
      return std::min(std::min(p[0].*axis, p[1].*axis), std::min(p[2].*axis, p[3].*axis));
    };
    const auto most = [&p](float smalti_point::* axis) {
      return std::max(std::max(p[0].*axis, p[1].*axis), std::max(p[2].*axis, p[3].*axis));
    };
    const bool aside = most(&smalti_point::x) < window_.left || least(&smalti_point::x) > window_.right ||
                       most(&smalti_point::y) < window_.top || least(&smalti_point::y) > window_.bottom;
    const int steps = aside ? 1 : cubic.steps(tolerance_);
    smalti_point* next = append(static_cast<std::size_t>(steps));
    cubic.for_each_inner_point(steps, [&next](smalti_point point) { *next++ = point; });
    *next = p[3];
  }

  void close() {
    const std::size_t first = ends_.empty() ? 0 : ends_.back();
    if (count_ == first) return;
    line(points_[first]);
    ends_.push_back(count_);
  }

  /// Closes the last polygon, and leaves the room after it that the kernels need.
  std::size_t finish() {
    close();
    append(spare_points);
    return count_ - spare_points;
  }

 private:
  smalti_point* append(std::size_t count) {
    count_ += count;
    if (count_ > points_.size()) [[unlikely]]
      points_.resize(2 * count_);
    return points_.data() + (count_ - count);
  }

  smalti_rect window_;
  float tolerance_;
  std::vector<smalti_point>& points_;
  std::size_t count_ = 0;
  std::vector<std::size_t>& ends_;
};

}  // namespace

Rasterizer::Rasterizer(const Kernels& kernels) : kernels_(kernels) {
  cells_.cover({0, 0, tile_width, tile_height + 1});
}

Rect Rasterizer::rasterize(const PlacedOutline& shape, const Rect& area, const Sheet<Level>& mask) {
  // Floats cannot count pixels much beyond this, so an area further away gets an origin nearer to it.
  constexpr int furthest = 1 << 21;
  const smalti_pixel_point step{(area.left - shape.origin.x) / furthest * furthest,
                                (area.top - shape.origin.y) / furthest * furthest};
  const smalti_pixel_point origin{shape.origin.x + step.x, shape.origin.y + step.y};
  smalti_affine transform = shape.transform;
  transform.e -= static_cast<float>(step.x);
  transform.f -= static_cast<float>(step.y);

  const Rect window = sdk::moved(area, -origin.x, -origin.y);
  Flattener flattener(window, shape.tolerance, points_, contour_ends_);
  sdk::walk(shape.outline, transform, flattener);
  const std::size_t count = flattener.finish();
  if (count == 0) return {};

  const smalti_rect bounds = kernels_.settle_points(points_.data(), count);
  const Rect touched =
      sdk::intersect(window, {sdk::floor_pixel(bounds.left), sdk::floor_pixel(bounds.top),
                              sdk::ceil_pixel(bounds.right), sdk::ceil_pixel(bounds.bottom)});
  if (sdk::is_empty(touched)) return {};
  std::size_t first = 0;
  for (const std::size_t end : contour_ends_) {
    kernels_.add_lines(cells_.rows(), touched, points_.data() + first, end - first);
    first = end;
  }
  const Rect result = sdk::moved(touched, origin.x, origin.y);
  kernels_.sum_cells(mask.rows(result), result, cells_.rows(), shape.winding, shape.aliased);
  return result;
}

}  // namespace smalti::cpu
