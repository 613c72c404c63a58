#include "coverage/rasterizer.hpp"

namespace smalti::cpu {

static_assert(sdk::Flattener::padding >= spare_points);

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
  flattener_.flatten(shape.outline, transform, window, shape.tolerance);
  const std::span<smalti_point> points = flattener_.points();
  if (points.empty()) return {};

  const smalti_rect bounds = kernels_.settle_points(points.data(), points.size());
  const Rect touched =
      sdk::intersect(window, {sdk::floor_pixel(bounds.left), sdk::floor_pixel(bounds.top),
                              sdk::ceil_pixel(bounds.right), sdk::ceil_pixel(bounds.bottom)});
  if (sdk::is_empty(touched)) return {};
  std::size_t first = 0;
  for (const std::size_t end : flattener_.contour_ends()) {
    kernels_.add_lines(cells_.rows(), touched, points.data() + first, end - first);
    first = end;
  }
  const Rect result = sdk::moved(touched, origin.x, origin.y);
  kernels_.sum_cells(mask.rows(result), result, cells_.rows(), shape.winding, shape.aliased);
  return result;
}

}  // namespace smalti::cpu
