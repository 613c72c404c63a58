// Offscreen surfaces: which items of a frame need one, and what is painted into it.
#pragma once

#include <smalti/sdk/abi.h>
#include <smalti/sdk/pixel_rect.hpp>

#include <utility>

namespace smalti::sdk {

/// The items in [first, end), painted over a colour. `end` may cut a layer short: such a layer is not on the
/// surface yet, unless it is a clip layer.
struct ItemRun {
  uint32_t first = 0, end = 0;
  smalti_color background{};
};

/// Whether a figure's paint must be finished offscreen before any of it can be composited: a backdrop, or a
/// layer that is blurred, drop-shadowed or projected.
constexpr bool needs_surface(const smalti_frame& frame, const smalti_figure& figure) {
  return figure.paint_kind == SMALTI_PAINT_BACKDROP ||
         (figure.paint_kind == SMALTI_PAINT_LAYER && !is_pointwise(frame, frame.layers[figure.paint]));
}

/// The pixels of a layer's or a backdrop's surface.
constexpr smalti_pixel_rect surface_area(const smalti_frame& frame, const smalti_figure& figure) {
  return figure.paint_kind == SMALTI_PAINT_LAYER ? frame.layers[figure.paint].area
                                                 : frame.backdrops[figure.paint].area;
}

/// The filters of a layer or a backdrop.
constexpr smalti_range surface_filters(const smalti_frame& frame, const smalti_figure& figure) {
  return figure.paint_kind == SMALTI_PAINT_LAYER ? frame.layers[figure.paint].filters
                                                 : frame.backdrops[figure.paint].filters;
}

/// The cache key of any figure's surface, or 0 if it must not be cached. A layer that needs no surface gets
/// 0, because a partial frame need not have all its items.
inline uint64_t surface_key(const smalti_frame& frame, const smalti_figure& figure) {
  if (!needs_surface(frame, figure) || !SMALTI_HAS(smalti_frame, &frame, backdrop_keys)) return 0;
  const uint64_t* keys = figure.paint_kind == SMALTI_PAINT_LAYER ? frame.layer_keys : frame.backdrop_keys;
  return keys != nullptr ? keys[figure.paint] : 0;
}

/// What the surface of the layer or backdrop at `index` holds before its filters. For a backdrop, these are
/// the items between its backdrop root and itself.
constexpr ItemRun surface_input(const smalti_frame& frame, uint32_t index) {
  const smalti_figure& figure = frame.items[index].figure;
  if (figure.paint_kind == SMALTI_PAINT_LAYER) return {index + 1, item_end(frame, index)};

  // Descend through the layers that hold the backdrop. Each but a clip layer starts a new surface.
  ItemRun own{0, index, frame.background}, outer = own;
  for (uint32_t i = 0; i < index;) {
    const uint32_t end = item_end(frame, i);
    const bool is_ancestor = end > index;
    if (is_ancestor && frame.layers[frame.items[i].figure.paint].kind != SMALTI_LAYER_CLIP)
      outer = std::exchange(own, {i + 1, index});
    i = is_ancestor ? i + 1 : end;
  }
  return frame.backdrops[figure.paint].surfaces_out == 0 ? own : outer;
}

}  // namespace smalti::sdk
