#include "frame/walk/projected_backdrop.hpp"

#include <utility>

#include "frame/clip_chains.hpp"
#include "frame/color.hpp"
#include "frame/lower/lower.hpp"

namespace smalti::detail {
namespace {

/// The first item of an entry, or with `enter_groups` the first that is not a group.
const Entry* first_item(const SceneData& scene, const Entry* entry, bool enter_groups) {
  while (entry != nullptr) {
    if (entry->kind == Entry::Kind::branch) {
      entry = entry->count == 0 ? nullptr : scene.children(*entry).data();
    } else if (entry->kind == Entry::Kind::group && enter_groups) {
      entry = &scene.content(scene.groups[entry->index]);
    } else {
      break;
    }
  }
  return entry;
}

}  // namespace

void add_projected_backdrop(FrameContext& context, Spaces& spaces, const Entry& entry,
                            const smalti_pixel_rect& visible, const smalti_pixel_rect& surface) {
  const SceneData& scene = spaces.scene();
  const Entry* leaf = first_item(scene, &entry, true);
  if (leaf == nullptr || leaf->kind != Entry::Kind::primitive) return;
  const auto& [primitive, placement] = scene.primitives[leaf->index];
  const auto* filter = std::get_if<BackdropFilter>(primitive);
  const Space& space = spaces[placement.space];
  if (filter == nullptr || (!placement.backface_visible && space.is_back_facing())) return;

  Clips clips{visible};
  float opacity = 1;
  bool may_pass_group = filter->looks_past_group;
  for (const Entry* item = first_item(scene, &entry, false); item != leaf;) {
    const auto& [group, content] = scene.groups[item->index];
    item = first_item(scene, &scene.entries[content], false);
    if (has_effects(group.effects) && !std::exchange(may_pass_group, false)) return;
    if (!group.placement.backface_visible && spaces[group.placement.space].is_back_facing()) return;
    opacity *= context.snapshot.current(group.effects.opacity);
    clips = resolve_clips(context, spaces, group.placement.clips, clips);
  }
  clips = resolve_clip(context, space, BoxClip{filter->box},
                       resolve_clips(context, spaces, placement.clips, clips));
  if (sdk::is_empty(clips.scissor)) return;

  // A filter has one scale, so it takes the one that holds at the centre of what is seen.
  const Point center = space.to_surface().inverse().apply(to_rect(clips.scissor).center());
  const PixelSpace pixels;
  const ItemEmitter emitter(context, pixels, clips);
  Figure figure = emitter.area({to_rect(clips.scissor)});
  figure.abi.color = premultiplied(white.with_alpha(opacity));
  draw_backdrop(emitter, figure, filter->filters, space.plane.tangent_at(center), 0, surface);
}

}  // namespace smalti::detail
