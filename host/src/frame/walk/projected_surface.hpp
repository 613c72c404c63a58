// Content in perspective is painted flat on a surface of its own, which a backend then projects.
#pragma once

#include "frame/walk/site.hpp"

namespace smalti::detail {

struct ProjectedSurface {
  /// Its pixels to a logical unit.
  double scale = 1;
  /// Its pixels that can be seen.
  smalti_pixel_rect visible{};
};

/// Where the entries lie just now, on the site's surface. The index has only loose bounds for content that
/// scrolls or leaves the plane, and those would cost the surface its resolution.
Rect current_bounds(FrameContext& context, const Site& site, std::span<const Entry> entries);

/// For content within `bounds` in a projective space. Nothing is visible if the result's area is empty.
ProjectedSurface plan_surface(FrameContext& context, const Space& space, const Rect& bounds,
                              const smalti_pixel_rect& scissor);

/// Closes the layer that holds the surface's items.
void close_surface(FrameContext& context, ItemWriter::OpenLayer layer, const Space& space, double scale,
                   smalti_blend_mode blend_mode, const Clips& clips);

}  // namespace smalti::detail
