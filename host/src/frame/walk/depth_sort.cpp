#include "frame/walk/depth_sort.hpp"

#include "frame/item_emitter.hpp"
#include "frame/space/planes.hpp"
#include "frame/walk/projected_backdrop.hpp"
#include "frame/walk/projected_surface.hpp"
#include "frame/walk/scene_walk.hpp"

namespace smalti::detail {
namespace {

/// The cuts are not anti-aliased, so that the pieces of one plane meet without a seam.
Clips clips_of(FrameContext& context, const PlanePiece& piece, const Site& site) {
  if (piece.cuts.empty()) return {site.visible};
  Polygon& kept = context.scratch.polygon;
  kept.assign(corners_of(to_rect(site.visible)));
  for (const Linear& cut : piece.cuts) kept.cut(cut);
  const PixelSpace surface;
  const ItemEmitter emitter(context, surface, {site.visible});
  Figure figure = emitter.polygon(kept.points());
  figure.abi.flags |= SMALTI_FIGURE_ALIASED;
  return emitter.clipped(figure).clips();
}

}  // namespace

void walk_3d_context(FrameContext& context, const GroupNode& node, const Site& site) {
  const std::vector<Plane> planes = collect_planes(*site.spaces, node);
  for (const PlanePiece& piece : sort_planes(*site.spaces, planes, to_rect(site.visible))) {
    within_clips(context, clips_of(context, piece, site), site,
                 [&](const Site& inside) { walk_entries(context, piece.plane->entries, inside); });
  }
}

void walk_projected(FrameContext& context, std::span<const Entry> entries, const Group* group,
                    const Site& site) {
  const SpatialId anchor = entries[0].anchor;
  if (site.space(anchor).kind != Space::Kind::projective) return;
  // The surface counts from the pipeline's origin, so that it snaps alike in whichever chunk it lies.
  const Space space = site.space(anchor).rebased(-site.space(anchor).chunk_origin);
  Site inside = site.nested(context);
  inside.spaces->reset(*site.spaces, anchor, 1);
  const ProjectedSurface surface =
      plan_surface(context, space, current_bounds(context, inside, entries), site.visible);
  if (sdk::is_empty(surface.visible)) return;
  add_projected_backdrop(context, *site.spaces, entries[0], site.visible, site.surface);

  inside.spaces->reset(*site.spaces, anchor, surface.scale);
  inside.visible = inside.surface = surface.visible;
  inside.on_target = inside.isolated = false;
  inside.text_rendering = {};
  inside.blended_outside = group;
  const auto blend_mode =
      static_cast<smalti_blend_mode>(group == nullptr ? BlendMode::normal : group->effects.blend_mode);
  context.recorder.add_costly_layer(
      [&] { return record_key(entries, site); }, [&] { walk_entries(context, entries, inside); },
      [&](ItemWriter::OpenLayer layer) {
        close_surface(context, layer, space, surface.scale, blend_mode, {site.visible});
      });
}

}  // namespace smalti::detail
