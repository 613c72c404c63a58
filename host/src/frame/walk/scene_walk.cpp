#include "frame/walk/scene_walk.hpp"

#include "base/hash.hpp"
#include "base/overloaded.hpp"
#include "frame/lower/lower.hpp"
#include "frame/walk/depth_sort.hpp"
#include "frame/walk/groups.hpp"
#include "frame/walk/overlay_marks.hpp"

namespace smalti::detail {
namespace {

void add_scroll_hints(FrameContext& context, const Site& site) {
  Spaces& spaces = *site.spaces;
  for (std::size_t i = 0; i < spaces.scroll_frames().size(); ++i) {
    const SpatialId id = spaces.scroll_frames()[i];
    const auto& frame = std::get<ScrollFrame>(spaces.scene()[id].frame);
    const Space& parent = spaces[spaces.scene()[id].parent];
    if (frame.id.empty() || parent.kind != Space::Kind::affine || !parent.pixels.is_axis_aligned()) continue;
    const smalti_pixel_rect viewport = parent.pixels.pixel_bounds(parent.pixels.snapped(frame.viewport));
    context.frame.scroll_hints.push_back({Hasher().add(site.pipeline).add_all(frame.id.text()).value(),
                                          sdk::intersect(viewport, site.visible), spaces[id].shift.x,
                                          spaces[id].shift.y});
  }
}

/// Walks the whole chunk that the site's spaces have just been reset to.
void walk_chunk(FrameContext& context, const Site& site) {
  const Entry& root = site.scene().root();
  context.recorder.add_subtree([&] { return record_key({&root, 1}, site); },
                               [&] { walk_children(context, root, site); });
  if (site.on_target) add_scroll_hints(context, site);
}

void walk_nested(FrameContext& context, const ChunkNode& node, const Site& outer) {
  Site site = outer.nested(context);
  site.spaces->reset(*outer.spaces, node);
  site.first_node = outer.first_node + outer.scene().own_nodes() + node.nodes_before;
  walk_chunk(context, site);
}

void walk_pipeline(FrameContext& context, const PipelineId& id, const Space& base, const Site& outer) {
  // Views that each show the next one twice would otherwise take exponential time.
  const Result<> fits =
      context.limits.check(&Limits::nodes, ++context.visible_views, "the number of visible views");
  if (!fits) context.fail(fits.error());
  const Pipeline* pipeline = context.snapshot.pipelines.find(id);
  if (pipeline == nullptr || context.error) return;
  Site site = outer.nested(context);
  site.spaces->reset(context.snapshot, *pipeline, pipeline->index.root(), base);
  site.pipeline = static_cast<std::uint32_t>(Hasher().add_all(id.text()).value());
  site.first_node = {};
  walk_chunk(context, site);
}

void walk_view(const ItemEmitter& emitter, const VirtualView& view, const Space& space, const Site& site) {
  FrameContext& context = emitter.context();
  context.recorder.mark_volatile();
  const Clips clips = emitter.clipped(emitter.area(space.pixels.snapped(RoundedRect{view.rect}))).clips();
  within_clips(context, clips, site, [&](const Site& inside) {
    walk_pipeline(context, view.pipeline, view_space(space, view.rect), inside);
  });
}

void add_primitive(FrameContext& context, const Entry& entry, const Site& site) {
  const auto& [primitive, placement] = site.scene().primitives[entry.index];
  const Space& space = site.space(placement.space);
  if (space.kind != Space::Kind::affine || (!placement.backface_visible && space.is_back_facing())) return;
  context.node = ExternalImageId::of_node(site.pipeline, site.first_node.primitives + entry.index);
  const ItemEmitter emitter(context, space.pixels, clips_of(context, placement, site));
  if (sdk::is_empty(emitter.clips().scissor)) return;
  std::visit(Overloaded{[&](const auto& painted) { lower(emitter, painted); },
                        [&](const BackdropFilter& filter) {
                          lower(emitter, filter, filter.looks_past_group && site.isolated ? 1 : 0,
                                site.surface);
                        },
                        [&](const Glyphs& glyphs) { lower(emitter, glyphs, site.text_rendering); },
                        [&](const KeyedGlyphs& glyphs) { lower(emitter, glyphs, site.text_rendering); },
                        [&](const HitArea& area) { mark_hit_area(context, space.pixels, area, site); },
                        [&](const VirtualView& view) { walk_view(emitter, view, space, site); }},
             *primitive);
}

void add_scrollbars(FrameContext& context, const ScrollbarsNode& bars, const Site& site) {
  const SpatialNode& node = site.scene()[bars.scroll_frame];
  const Space& space = site.space(node.parent);
  if (space.kind != Space::Kind::affine) return;
  const auto& frame = std::get<ScrollFrame>(node.frame);
  lower(ItemEmitter(context, space.pixels, {site.visible}), frame, bars.style,
        site.spaces->pipeline().scroll_offset(frame));
}

void walk_subtree(FrameContext& context, const Entry& entry, const Site& site) {
  // A group of one primitive is no cheaper to look up than to lower.
  const SceneData& scene = site.scene();
  if (entry.kind == Entry::Kind::group && scene.content(scene.groups[entry.index]).count == 1 &&
      scene.children(scene.content(scene.groups[entry.index]))[0].kind == Entry::Kind::primitive) {
    return walk_group(context, entry, site);
  }
  context.recorder.add_subtree([&] { return record_key({&entry, 1}, site); },
                               [&] {
                                 if (entry.kind == Entry::Kind::group)
                                   return walk_group(context, entry, site);
                                 walk_children(context, entry, site);
                               });
}

}  // namespace

void walk_entries(FrameContext& context, std::span<const Entry> entries, const Site& site) {
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& entry = entries[i];
    if (!may_be_visible(entry, site)) continue;
    if (context.has_deadline) poll_deadline();
    if (entry.kind == Entry::Kind::branch || entry.kind == Entry::Kind::group) {
      walk_subtree(context, entry, site);
    } else if (site.space(entry.anchor).kind == Space::Kind::projective) {
      const std::size_t first = i;
      while (i + 1 < entries.size() && entries[i + 1].kind == entry.kind &&
             entries[i + 1].anchor == entry.anchor)
        ++i;
      walk_projected(context, entries.subspan(first, i + 1 - first), nullptr, site);
    } else if (entry.kind == Entry::Kind::primitive) {
      add_primitive(context, entry, site);
    } else if (entry.kind == Entry::Kind::chunk) {
      walk_nested(context, site.scene().chunks[entry.index], site);
    } else {
      add_scrollbars(context, site.scene().scrollbars[entry.index], site);
    }
  }
}

void walk_root(FrameContext& context) {
  const smalti_pixel_rect target = context.frame.bounds();
  Site site{.visible = target, .surface = target, .text_rendering = context.text_rendering};
  if (context.frame.background.a < 255) site.text_rendering.lcd = TextRendering::Lcd::none;
  walk_pipeline(context, context.snapshot.root, root_space(context.snapshot), site);
}

}  // namespace smalti::detail
