#include "frame/walk/groups.hpp"

#include "frame/color.hpp"
#include "frame/filters.hpp"
#include "frame/walk/depth_sort.hpp"
#include "frame/walk/overlay_marks.hpp"
#include "frame/walk/scene_walk.hpp"

namespace smalti::detail {
namespace {

void walk_content(FrameContext& context, const GroupNode& node, const Site& site) {
  mark_group(context, site.scene().content(node), site);
  if (node.group.preserve_3d) return walk_3d_context(context, node, site);
  walk_children(context, site.scene().content(node), site);
}

void walk_isolated(FrameContext& context, const GroupNode& node, std::uint8_t opacity, const Clips& clips,
                   const Site& site) {
  if (sdk::is_empty(clips.scissor)) return;
  const Effects& effects = node.group.effects;
  const BlendMode blend_mode = site.blended_outside == &node.group ? BlendMode::normal : effects.blend_mode;
  const LayerStyle style{
      SMALTI_LAYER_ISOLATED, opacity,
      add_filters(context.frame, effects.filters, site.space(node.group.placement.space).affine),
      static_cast<smalti_blend_mode>(blend_mode)};
  const auto filters = std::span(context.frame.filters).subspan(style.filters.first);
  Site inside = site.culled_to(filter_input(filters, clips.scissor));
  inside.isolated = true;
  inside.text_rendering.lcd = TextRendering::Lcd::none;

  const auto content = [&] { walk_content(context, node, inside); };
  const auto close = [&](ItemWriter::OpenLayer layer) { context.items.close_layer(layer, style, clips); };
  if (std::ranges::any_of(filters, spreads_pixels)) {
    const auto key = [&] { return record_key({&site.scene().content(node), 1}, inside); };
    return context.recorder.add_costly_layer(key, content, close);
  }
  const ItemWriter::OpenLayer layer = context.items.open_layer();
  content();
  close(layer);
}

}  // namespace

void walk_group(FrameContext& context, const Entry& entry, const Site& site) {
  const GroupNode& node = site.scene().groups[entry.index];
  const Group& group = node.group;
  const Space& space = site.space(group.placement.space);
  const std::uint8_t opacity = to_unorm8(context.snapshot.current(group.effects.opacity));
  if (opacity == 0 || (!group.placement.backface_visible && space.is_back_facing())) return;
  const bool only_sorts = group.preserve_3d && !has_effects(group.effects);
  if (space.kind == Space::Kind::collapsed && !only_sorts) return;
  if (space.kind == Space::Kind::projective && !only_sorts)
    return walk_projected(context, {&entry, 1}, &group, site);

  // Groups are numbered from the other end than primitives.
  context.node = ExternalImageId::of_node(site.pipeline, ~(site.first_node.groups + entry.index));
  const Clips clips = clips_of(context, group.placement, site);
  if (has_effects(group.effects)) return walk_isolated(context, node, opacity, clips, site);
  within_clips(context, clips, site, [&](const Site& inside) { walk_content(context, node, inside); });
}

}  // namespace smalti::detail
