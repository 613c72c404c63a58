// Notes, for the debug overlays, what the walk meets and the frame does not show.
#pragma once

#include "frame/walk/site.hpp"

namespace smalti::detail {

inline void mark_clips(FrameContext& context, const Clips& clips, const Site& site) {
  if (site.on_target) context.overlays.mark(Overlay::clips, clips.scissor);
}

inline void mark_hit_area(FrameContext& context, const PixelSpace& space, const HitArea& area,
                          const Site& site) {
  if (site.on_target && context.overlays.wants(Overlay::hit_areas))
    context.overlays.mark(Overlay::hit_areas, space.pixel_bounds(space.snapped(area.box.rect)));
}

inline void mark_group(FrameContext& context, const Entry& content, const Site& site) {
  if (!site.on_target || !context.overlays.wants(Overlay::spaces)) return;
  const Space& space = site.space(content.anchor);
  const Rect& bounds = site.spaces->chunk().bounds(content);
  if (space.kind == Space::Kind::affine && !is_unbounded(bounds))
    context.overlays.mark(Overlay::spaces, pixels_touched(space.affine.apply(bounds), space.shift));
}

}  // namespace smalti::detail
