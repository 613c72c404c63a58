#include "frame/walk/site.hpp"

#include "base/hash.hpp"
#include "frame/clip_chains.hpp"
#include "frame/walk/overlay_marks.hpp"

namespace smalti::detail {

bool may_be_visible(const Entry& entry, const Site& site) {
  const Rect& local = site.spaces->chunk().bounds(entry);
  if (local.empty()) return false;
  if (is_unbounded(local)) return true;
  const Space& space = site.space(entry.anchor);
  if (space.kind != Space::Kind::affine) return space.kind == Space::Kind::projective;
  const Rect bounds = space.affine.apply(local).moved(space.shift);
  return bounds.x - snapping_margin < site.visible.right &&
         bounds.right() + snapping_margin > site.visible.left &&
         bounds.y - snapping_margin < site.visible.bottom &&
         bounds.bottom() + snapping_margin > site.visible.top;
}

// The chunk's root space is in the key because a clip may lie in a space above the anchor.
std::uint64_t record_key(std::span<const Entry> entries, const Site& site) {
  Spaces& spaces = *site.spaces;
  // Versions only grow, so the greatest changes whenever any does.
  std::uint64_t version = 0;
  for (const Entry& entry : entries) version = std::max(version, spaces.chunk().version(entry));
  return hash_values(site.scene().serial, site.scene().index_of(entries[0]), entries.size(), version,
                     spaces.hash(SpatialId::root), spaces.hash(entries[0].anchor), site.visible, site.surface,
                     site.isolated, site.text_rendering);
}

Clips clips_of(FrameContext& context, const Placement& placement, const Site& site) {
  if (placement.clips == ClipChainId::none) return {site.visible};
  const Clips clips = resolve_clips(context, *site.spaces, placement.clips, {site.visible});
  mark_clips(context, clips, site);
  return clips;
}

}  // namespace smalti::detail
