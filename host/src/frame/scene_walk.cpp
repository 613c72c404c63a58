#include "frame/scene_walk.hpp"

#include "base/hash.hpp"
#include "base/overloaded.hpp"
#include "frame/clip_chains.hpp"
#include "frame/color.hpp"
#include "frame/filters.hpp"
#include "frame/lower/lower.hpp"
#include "frame/projected_backdrop.hpp"
#include "frame/projected_surface.hpp"
#include "frame/space/planes.hpp"

namespace smalti::detail {
namespace {

/// Where the entries that are being walked will be painted.
struct Site {
  Spaces* spaces = nullptr;
  /// How many of the scratch's Spaces are in use.
  std::size_t level = 0;
  /// The pixels that can be seen, and those that the surface has.
  smalti_pixel_rect visible{}, surface{};
  /// Whether the surface's pixels are the target's, and not those of a projected layer.
  bool on_target = true;
  /// Whether the surface is that of a group with effects, which a backdrop filter may look past.
  bool isolated = false;
  /// A group whose blend mode the projected layer around it applies.
  const Group* blended_outside = nullptr;

  Site seeing(const smalti_pixel_rect& pixels) const {
    Site narrowed = *this;
    narrowed.visible = pixels;
    return narrowed;
  }
};

bool may_be_visible(const Entry& entry, const Site& site) {
  if (entry.bounds.empty()) return false;
  if (is_unbounded(entry.bounds)) return true;
  const Space& space = (*site.spaces)[entry.anchor];
  if (space.kind != Space::Kind::affine) return space.kind == Space::Kind::projective;
  constexpr double slack = 3;  // For snapping, hairlines and the rounding of a blur's reach.
  const Rect bounds = space.affine.apply(entry.bounds).moved(space.shift);
  return bounds.x - slack < site.visible.right && bounds.right() + slack > site.visible.left &&
         bounds.y - slack < site.visible.bottom && bounds.bottom() + slack > site.visible.top;
}

class SceneWalk {
 public:
  explicit SceneWalk(FrameContext& context) : context_(context), snapshot_(context.snapshot) {}

  void walk_pipeline(const PipelineId& id, const Space& base, const Site& outer) {
    const Pipeline* pipeline = snapshot_.pipeline(id);
    // Views that each show the next one twice would otherwise take for ever.
    if (auto fits = context_.limits.check(&Limits::nodes, ++views_, "the number of visible views"); !fits) {
      context_.fail(fits.error());
    }
    if (pipeline == nullptr || context_.error) return;
    const Site site = deeper(outer);
    site.spaces->reset(snapshot_, *pipeline, base);
    const auto outer_dom =
        std::exchange(dom_, static_cast<std::uint32_t>(Hasher().add_all(id.text()).value()));
    walk({&pipeline->scene.data().content, 1}, site);
    dom_ = outer_dom;
    if (site.on_target) note_scroll_places(id, *site.spaces, site.visible);
  }

 private:
  Site deeper(Site site) {
    std::deque<Spaces>& pool = context_.scratch.spaces;
    if (site.level == pool.size()) pool.emplace_back();
    site.spaces = &pool[site.level++];
    return site;
  }

  void note_scroll_places(const PipelineId& pipeline, Spaces& spaces, const smalti_pixel_rect& visible) {
    for (std::size_t i = 0; i < spaces.scroll_frames().size(); ++i) {
      const SpatialId id = spaces.scroll_frames()[i];
      const auto& frame = std::get<ScrollFrame>(spaces.scene()[id].frame);
      const Space& parent = spaces[spaces.scene()[id].parent];
      if (frame.id.empty() || parent.kind != Space::Kind::affine || !parent.pixels.is_axis_aligned())
        continue;
      const smalti_pixel_rect viewport = parent.pixels.pixel_bounds(parent.pixels.snapped(frame.viewport));
      context_.frame.scroll_places.push_back(
          {Hasher().add_all(pipeline.text()).add_all(frame.id.text()).value(),
           sdk::intersect(viewport, visible), spaces[id].shift.x, spaces[id].shift.y});
    }
  }

  void mark(Overlay kind, const Site& site, const smalti_pixel_rect& rect) {
    if (site.on_target) context_.overlays.mark(kind, rect);
  }

  void walk(std::span<const Entry> entries, const Site& site) {
    const SceneData& scene = site.spaces->scene();
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const Entry& entry = entries[i];
      if (!may_be_visible(entry, site)) continue;
      if (entry.kind == Entry::Kind::branch) {
        walk(scene.children(entry), site);
      } else if (entry.kind == Entry::Kind::group) {
        walk_group(entry, site);
      } else if ((*site.spaces)[entry.anchor].kind == Space::Kind::projective) {
        const std::size_t first = i;
        const auto joins = [&](const Entry& next) {
          return next.kind == entry.kind && next.anchor == entry.anchor;
        };
        while (i + 1 < entries.size() && joins(entries[i + 1])) ++i;
        walk_projected(entries.subspan(first, i + 1 - first), nullptr, site);
      } else if (entry.kind == Entry::Kind::primitive) {
        add_primitive(entry, site);
      } else {
        add_scrollbars(scene.scrollbars[entry.index], site);
      }
    }
  }

  void add_primitive(const Entry& entry, const Site& site) {
    const auto& [primitive, placement] = site.spaces->scene().primitives[entry.index];
    const Space& space = (*site.spaces)[placement.space];
    if (space.kind != Space::Kind::affine || (!placement.backface_visible && space.is_back_facing())) return;
    context_.node = ExternalImageId::of_node(dom_, entry.index);
    const ItemEmitter emitter(context_, space.pixels, clips_of(placement, site));
    if (sdk::is_empty(emitter.clips().scissor)) return;
    std::visit(
        Overloaded{
            [&](const auto& painted) { lower(emitter, painted); },
            [&](const BackdropFilter& filter) {
              lower(emitter, filter, filter.looks_past_group && site.isolated ? 1 : 0, site.surface);
            },
            [&](const HitArea& area) {
              mark(Overlay::hit_areas, site, space.pixels.pixel_bounds(space.pixels.snapped(area.box.rect)));
            },
            [&](const VirtualView& view) {
              walk_view(view, space,
                        emitter.clipped(emitter.area(space.pixels.snapped(RoundedRect{view.rect}))).clips(),
                        site);
            }},
        primitive);
  }

  void add_scrollbars(const ScrollbarsNode& bars, const Site& site) {
    const SpatialNode& node = site.spaces->scene()[bars.scroll_frame];
    const Space& space = (*site.spaces)[node.parent];
    if (space.kind != Space::Kind::affine) return;
    const auto& frame = std::get<ScrollFrame>(node.frame);
    lower(ItemEmitter(context_, space.pixels, {site.visible}), frame, bars.style,
          site.spaces->pipeline().scroll_offset(frame));
  }

  Clips clips_of(const Placement& placement, const Site& site) {
    if (placement.clips == ClipChainId::none) return {site.visible};
    const Clips clips = resolve_clips(context_, *site.spaces, placement.clips, {site.visible});
    mark(Overlay::clips, site, clips.scissor);
    return clips;
  }

  template <class Body>
  void within_clips(const Clips& clips, const Site& site, Body body) {
    if (sdk::is_empty(clips.scissor)) return;
    if (clips.figures.count == 0) return body(site.seeing(clips.scissor));
    const ItemWriter::OpenLayer layer = context_.items.open_layer();
    body(site.seeing(clips.scissor));
    context_.items.close_layer(layer, LayerStyle{}, clips);
  }

  void walk_view(const VirtualView& view, const Space& space, const Clips& clips, const Site& site) {
    within_clips(clips, site, [&](const Site& inside) {
      walk_pipeline(view.pipeline, view_space(space, view.rect), inside);
    });
  }

  void walk_group(const Entry& entry, const Site& site) {
    const GroupNode& node = site.spaces->scene().groups[entry.index];
    const Group& group = node.group;
    const Space& space = (*site.spaces)[group.placement.space];
    const std::uint8_t opacity = to_unorm8(snapshot_.current(group.effects.opacity));
    if (opacity == 0 || (!group.placement.backface_visible && space.is_back_facing())) return;
    const bool only_sorts = group.preserve_3d && !has_effects(group.effects);
    if (space.kind == Space::Kind::collapsed && !only_sorts) return;
    if (space.kind == Space::Kind::projective && !only_sorts)
      return walk_projected({&entry, 1}, &group, site);

    context_.node =
        ExternalImageId::of_node(dom_, ~entry.index);  // Counted from the other end than primitives.
    const Clips clips = clips_of(group.placement, site);
    if (has_effects(group.effects)) return walk_isolated(node, space, opacity, clips, site);
    within_clips(clips, site, [&](const Site& inside) { walk_content(node, inside); });
  }

  void walk_isolated(const GroupNode& node, const Space& space, std::uint8_t opacity, const Clips& clips,
                     const Site& site) {
    if (sdk::is_empty(clips.scissor)) return;
    const Effects& effects = node.group.effects;
    const BlendMode blend_mode = site.blended_outside == &node.group ? BlendMode::normal : effects.blend_mode;
    const LayerStyle style{SMALTI_LAYER_ISOLATED, opacity,
                           add_filters(context_.frame, effects.filters, space.affine),
                           static_cast<smalti_blend_mode>(blend_mode)};
    Site inside = site.seeing(
        filter_input(std::span(context_.frame.filters).subspan(style.filters.first), clips.scissor));
    inside.isolated = true;
    const ItemWriter::OpenLayer layer = context_.items.open_layer();
    walk_content(node, inside);
    context_.items.close_layer(layer, style, clips);
  }

  void walk_content(const GroupNode& node, const Site& site) {
    if (context_.overlays.wants(Overlay::spaces)) mark_space(node.content, site);
    if (!node.group.preserve_3d) return walk({&node.content, 1}, site);
    const std::vector<Plane> planes = collect_planes(*site.spaces, node);
    for (const PlanePiece& piece : sort_planes(*site.spaces, planes, to_rect(site.visible))) {
      within_clips(clips_of(piece, site), site,
                   [&](const Site& inside) { walk(piece.plane->entries, inside); });
    }
  }

  void mark_space(const Entry& content, const Site& site) {
    const Space& space = (*site.spaces)[content.anchor];
    if (space.kind != Space::Kind::affine || is_unbounded(content.bounds)) return;
    mark(Overlay::spaces, site, pixels_touched(space.affine.apply(content.bounds), space.shift));
  }

  /// The cuts are not anti-aliased, so that the pieces of one plane meet without a seam.
  Clips clips_of(const PlanePiece& piece, const Site& site) {
    if (piece.cuts.empty()) return {site.visible};
    Polygon& kept = context_.scratch.polygon;
    kept.assign(corners_of(to_rect(site.visible)));
    for (const Linear& cut : piece.cuts) kept.cut(cut);
    const PixelSpace surface;
    const ItemEmitter emitter(context_, surface, {site.visible});
    Figure figure = emitter.polygon(kept.points());
    figure.abi.flags |= SMALTI_FIGURE_ALIASED;
    return emitter.clipped(figure).clips();
  }

  /// The entries share an anchor, whose space is projective. `group` is the one entry's, if it is a group.
  void walk_projected(std::span<const Entry> entries, const Group* group, const Site& site) {
    const SpatialId anchor = entries[0].anchor;
    const Space& space = (*site.spaces)[anchor];
    if (space.kind != Space::Kind::projective) return;
    Spaces& upright = *deeper(site).spaces;
    upright.reset(*site.spaces, anchor, 1);
    const Rect bounds = current_bounds(context_, upright, entries);
    const ProjectedSurface surface = plan_surface(context_, space, bounds, site.visible);
    if (sdk::is_empty(surface.visible)) return;
    add_projected_backdrop(context_, *site.spaces, entries[0], site.visible, site.surface);

    const Site inside = deeper({nullptr, site.level, surface.visible, surface.visible, false, false, group});
    inside.spaces->reset(*site.spaces, anchor, surface.scale);
    const ItemWriter::OpenLayer layer = context_.items.open_layer();
    walk(entries, inside);
    const BlendMode blend_mode = group == nullptr ? BlendMode::normal : group->effects.blend_mode;
    close_surface(context_, layer, space, surface.scale, static_cast<smalti_blend_mode>(blend_mode),
                  {site.visible});
  }

  FrameContext& context_;
  const Snapshot& snapshot_;
  std::uint64_t views_ = 0;
  /// Stands for the pipeline that is being walked.
  std::uint32_t dom_ = 0;
};

}  // namespace

void add_visible_items(FrameContext& context) {
  const smalti_pixel_rect target = context.frame.bounds();
  SceneWalk(context).walk_pipeline(context.snapshot.root, root_space(context.snapshot),
                                   {.visible = target, .surface = target});
}

}  // namespace smalti::detail
