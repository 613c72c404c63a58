#include "coverage/rasterizer.hpp"

namespace smalti::cpu {

static_assert(sdk::Flattener::padding >= point_padding);

Rasterizer::Rasterizer(const Kernels& kernels, const FrameDeadline& deadline)
    : kernels_(kernels), deadline_(deadline) {
  cells_.reset({0, 0, tile_width, tile_height + 1});
}

Rect Rasterizer::rasterize(const PlacedOutline& shape, const Rect& area, const Pixmap<Coverage>& mask) {
  // The kernels round floats by a bias that holds only below 2^22, so a farther area gets a nearer origin.
  constexpr int max_offset = 1 << 21;
  const smalti_pixel_point step{(area.left - shape.origin.x) / max_offset * max_offset,
                                (area.top - shape.origin.y) / max_offset * max_offset};
  const smalti_pixel_point origin{shape.origin.x + step.x, shape.origin.y + step.y};
  smalti_affine transform = shape.transform;
  transform.e -= static_cast<float>(step.x);
  transform.f -= static_cast<float>(step.y);

  const Rect window = sdk::moved(area, -origin.x, -origin.y);
  flattener_.flatten(shape.outline, transform, window, shape.tolerance);
  const std::span<smalti_point> points = flattener_.points();
  if (points.empty()) return {};

  const smalti_rect bounds = kernels_.quantize_points(points.data(), points.size());
  const Rect touched =
      sdk::intersect(window, {sdk::floor_pixel(bounds.left), sdk::floor_pixel(bounds.top),
                              sdk::ceil_pixel(bounds.right), sdk::ceil_pixel(bounds.bottom)});
  if (sdk::is_empty(touched)) return {};
  std::size_t first = 0;
  for (const std::size_t end : flattener_.contour_ends()) {
    constexpr std::size_t lines_between_polls = 4096;
    for (; first + 1 < end; first += lines_between_polls) {
      deadline_.poll();
      kernels_.accumulate_lines(cells_.rows(), touched, points.data() + first,
                                std::min(end - first, lines_between_polls + 1));
    }
    first = end;
  }
  const Rect result = sdk::moved(touched, origin.x, origin.y);
  kernels_.resolve_cells(mask.rows(result), result, cells_.rows(), shape.fill_rule, shape.aliased);
  return result;
}

}  // namespace smalti::cpu
