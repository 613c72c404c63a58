// Arithmetic on integer rectangles, and conservative interiors of a frame's shapes, for occlusion culling.
#pragma once

#include <smalti/sdk/frame.h>

#include <algorithm>
#include <array>
#include <cstdint>

constexpr bool operator==(const smalti_pixel_rect& a, const smalti_pixel_rect& b) {
  return a.left == b.left && a.top == b.top && a.right == b.right && a.bottom == b.bottom;
}

namespace smalti::sdk {

constexpr int32_t width(const smalti_pixel_rect& r) {
  return r.right - r.left;
}

constexpr int32_t height(const smalti_pixel_rect& r) {
  return r.bottom - r.top;
}

constexpr bool is_empty(const smalti_pixel_rect& r) {
  return r.right <= r.left || r.bottom <= r.top;
}

constexpr int64_t pixel_count(const smalti_pixel_rect& r) {
  return is_empty(r) ? 0 : int64_t{width(r)} * height(r);
}

/// The result is empty, but otherwise unspecified, if they do not overlap.
constexpr smalti_pixel_rect intersect(const smalti_pixel_rect& a, const smalti_pixel_rect& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right),
          std::min(a.bottom, b.bottom)};
}

constexpr bool overlap(const smalti_pixel_rect& a, const smalti_pixel_rect& b) {
  return !is_empty(intersect(a, b));
}

/// The bounding box of both. An empty rectangle adds nothing.
constexpr smalti_pixel_rect unite(const smalti_pixel_rect& a, const smalti_pixel_rect& b) {
  if (is_empty(a) || is_empty(b)) return is_empty(a) ? b : a;
  return {std::min(a.left, b.left), std::min(a.top, b.top), std::max(a.right, b.right),
          std::max(a.bottom, b.bottom)};
}

constexpr bool encloses(const smalti_pixel_rect& outer, const smalti_pixel_rect& inner) {
  return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
         outer.bottom >= inner.bottom;
}

constexpr smalti_pixel_rect moved(const smalti_pixel_rect& r, int32_t x, int32_t y) {
  return {r.left + x, r.top + y, r.right + x, r.bottom + y};
}

constexpr smalti_pixel_rect grown(const smalti_pixel_rect& r, int32_t x, int32_t y) {
  return {r.left - x, r.top - y, r.right + x, r.bottom + y};
}

/// `outer` minus `hole`, which must lie inside it: the parts above, below, left and right. Any may be empty.
constexpr std::array<smalti_pixel_rect, 4> surround(const smalti_pixel_rect& outer,
                                                    const smalti_pixel_rect& hole) {
  return {{{outer.left, outer.top, outer.right, hole.top},
           {outer.left, hole.bottom, outer.right, outer.bottom},
           {outer.left, hole.top, hole.left, hole.bottom},
           {hole.right, hole.top, outer.right, hole.bottom}}};
}

/// No pixel coordinate in a frame has a larger magnitude, so sums of a few of them cannot overflow.
inline constexpr int32_t max_pixel_coordinate = 1 << 27;
/// An older name for it.
inline constexpr int32_t pixel_reach = max_pixel_coordinate;

/// floor(clamp(value, -max_pixel_coordinate, max_pixel_coordinate)). NaN gives the minimum.
template <class Real>
constexpr int32_t floor_pixel(Real value) {
  constexpr Real limit{max_pixel_coordinate};
  const Real clamped = value > -limit ? std::min(value, limit) : -limit;
  const auto truncated = static_cast<int32_t>(clamped);
  return truncated - (static_cast<Real>(truncated) > clamped ? 1 : 0);
}

template <class Real>
constexpr int32_t ceil_pixel(Real value) {
  return -floor_pixel(-value);
}

/// Two inner rectangles in which an untransformed box at `origin` has full coverage: the one between its left
/// and right corners, and the one between its top and bottom corners.
constexpr std::array<smalti_pixel_rect, 2> solid_bands(const smalti_box& box, smalti_pixel_point origin) {
  const auto& [rect, radii] = box;
  const auto inside = [origin](float left, float top, float right, float bottom) {
    return moved({ceil_pixel(left), ceil_pixel(top), floor_pixel(right), floor_pixel(bottom)}, origin.x,
                 origin.y);
  };
  return {inside(rect.left + std::max(radii[0].x, radii[3].x), rect.top,
                 rect.right - std::max(radii[1].x, radii[2].x), rect.bottom),
          inside(rect.left, rect.top + std::max(radii[0].y, radii[1].y), rect.right,
                 rect.bottom - std::max(radii[2].y, radii[3].y))};
}

/// The larger of the intersections of `area` with the box's two inner rectangles.
constexpr smalti_pixel_rect solid_part(const smalti_box& box, smalti_pixel_point origin,
                                       const smalti_pixel_rect& area) {
  const auto bands = solid_bands(box, origin);
  const smalti_pixel_rect tall = intersect(bands[0], area), wide = intersect(bands[1], area);
  return pixel_count(tall) > pixel_count(wide) ? tall : wide;
}

/// A conservative part of `area` in which a figure's shape has full coverage. It may be empty.
constexpr smalti_pixel_rect solid_part(const smalti_frame& frame, const smalti_figure& figure,
                                       const smalti_pixel_rect& area) {
  if ((figure.flags & SMALTI_FIGURE_INVERTED) != 0) return {};
  if (figure.shape_kind == SMALTI_SHAPE_ALL) return area;
  if (figure.shape_kind != SMALTI_SHAPE_BOX || figure.transform != SMALTI_NONE) return {};
  return solid_part(frame.boxes[figure.shape], figure.origin, area);
}

/// The index after an item and all its descendants.
constexpr uint32_t item_end(const smalti_frame& frame, uint32_t index) {
  const smalti_figure& figure = frame.items[index].figure;
  return index + 1 + (figure.paint_kind == SMALTI_PAINT_LAYER ? frame.layers[figure.paint].item_count : 0);
}

/// Whether each pixel of a layer depends only on the same pixel of its items.
constexpr bool is_pointwise(const smalti_frame& frame, const smalti_layer& layer) {
  for (uint32_t i = 0; i < layer.filters.count; ++i) {
    const smalti_filter_kind kind = frame.filters[layer.filters.first + i].kind;
    if (kind == SMALTI_FILTER_BLUR || kind == SMALTI_FILTER_DROP_SHADOW) return false;
  }
  return layer.kind != SMALTI_LAYER_PROJECTED;
}

}  // namespace smalti::sdk
