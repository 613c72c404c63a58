#include "scene/spatial_index.hpp"

#include "scene/bounds.hpp"
#include "scene/scrolling.hpp"

namespace smalti::detail {
namespace {

constexpr std::uint32_t fan_out = 16;

Rect map_bounds(const Affine& transform, const Rect& bounds) {
  if (is_unbounded(bounds)) return unbounded;
  return bounds.empty() ? Rect{} : transform.apply(bounds);
}

/// The bounds after the transform and a flattening onto z = 0.
Rect project_bounds(const Transform& t, const Rect& bounds) {
  if (t.at(3, 0) == 0 && t.at(3, 1) == 0 && t.at(3, 3) == 1)
    return map_bounds({t.at(0, 0), t.at(1, 0), t.at(0, 1), t.at(1, 1), t.at(0, 3), t.at(1, 3)}, bounds);
  if (is_unbounded(bounds) || bounds.empty()) return map_bounds({}, bounds);
  // Content in perspective is resampled, which spreads it by up to a unit.
  std::array corners = corners_of(bounds.outset(1));
  for (Point& corner : corners) {
    if (!(t.at(3, 0) * corner.x + t.at(3, 1) * corner.y + t.at(3, 3) > 1e-9)) return unbounded;
    corner = t.apply(corner);
  }
  return bounds_of(corners);
}

/// The union of `bounds` translated by each offset in `offsets`: their Minkowski sum.
Rect sweep(const Rect& bounds, const Rect& offsets) {
  if (is_unbounded(bounds) || bounds.empty()) return map_bounds({}, bounds);
  return {bounds.x + offsets.x, bounds.y + offsets.y, bounds.width + offsets.width,
          bounds.height + offsets.height};
}

/// The translations that a scroll or sticky frame can give its content.
Rect translations_of(const SpatialNode& node) {
  if (const auto* sticky = std::get_if<StickyFrame>(&node.frame)) return sticky_range(*sticky);
  const Rect range = scroll_range(std::get<ScrollFrame>(node.frame));
  return {-range.right(), -range.bottom(), range.width, range.height};
}

/// From the space `from` to its ancestor `to`. It composes and flattens transforms as Spaces does.
Rect map_up(const SceneData& scene, Rect bounds, SpatialId from, SpatialId to,
            const TransformValues& values) {
  std::optional<Transform> unflattened;
  const auto flatten_if_planar = [&] {
    if (!unflattened) return;
    const std::optional<Affine> planar = planar_part(*std::exchange(unflattened, std::nullopt));
    bounds = planar ? map_bounds(*planar, bounds) : unbounded;
  };
  if (bounds.empty()) return {};
  for (; from != to; from = scene[from].parent) {
    if (from == SpatialId::root) return unbounded;
    const SpatialNode& node = scene[from];
    if (const auto* frame = std::get_if<ReferenceFrame>(&node.frame)) {
      const Transform own = current_value(values, frame->transform).about(frame->origin);
      unflattened = unflattened ? own * *unflattened : own;
      if (!scene[node.parent].preserves_3d)
        bounds = project_bounds(*std::exchange(unflattened, std::nullopt), bounds);
    } else {
      flatten_if_planar();
      bounds = sweep(bounds, translations_of(node));
    }
  }
  flatten_if_planar();
  return is_unbounded(bounds) ? unbounded : bounds;
}

bool is_swept_on_the_way(const SceneData& scene, const Entry& child, SpatialId to) {
  for (SpatialId id = child.anchor; id != to && id != SpatialId::root; id = scene[id].parent) {
    if (!std::holds_alternative<ReferenceFrame>(scene[id].frame)) return true;
  }
  return child.swept;
}

SpatialId common_anchor(const SceneData& scene, SpatialId a, SpatialId b) {
  while (a != b) {
    SpatialId& deeper = scene[a].depth >= scene[b].depth ? a : b;
    deeper = scene[deeper].parent;
  }
  return scene[a].anchor;
}

/// Clips that move against the entry are left to frame building.
Rect clip_bounds(const SceneData& scene, Rect bounds, const Placement& placement) {
  for (ClipChainId chain = placement.clips; chain != ClipChainId::none; chain = scene[chain].parent) {
    const SpatialNode& node = scene[scene[chain].space];
    if (node.anchor != scene[placement.space].anchor) continue;
    const Rect clip = map_bounds(node.to_anchor, bounds_of(scene[chain].clip));
    if (!is_unbounded(clip)) bounds = intersection(bounds, clip);
  }
  return bounds;
}

SpatialId space_of(const SceneData& scene, Entry::Kind kind, std::uint32_t index) {
  switch (kind) {
    case Entry::Kind::primitive: return scene.primitives[index].placement.space;
    case Entry::Kind::group: return scene.groups[index].group.placement.space;
    case Entry::Kind::chunk: return scene.chunks[index].space;
    default: return scene[scene.scrollbars[index].scroll_frame].parent;
  }
}

Entry make_branch(const SceneData& scene, EntryIndex first, std::uint32_t count, bool is_root) {
  Entry branch{.index = first, .count = count};
  const std::span<const Entry> children = scene.children(branch);
  if (count > 0 && !is_root) {
    branch.anchor = children[0].anchor;
    for (const Entry& child : children) branch.anchor = common_anchor(scene, branch.anchor, child.anchor);
  }
  for (const Entry& child : children) branch.swept |= is_swept_on_the_way(scene, child, branch.anchor);
  branch.bounds = fit_bounds(ChunkView(scene), branch, {});
  return branch;
}

}  // namespace

std::optional<Affine> planar_part(const Transform& t) {
  const bool planar = t.at(2, 0) == 0 && t.at(2, 1) == 0 && t.at(2, 3) == 0 && t.at(3, 0) == 0 &&
                      t.at(3, 1) == 0 && t.at(3, 3) == 1;
  if (!planar) return std::nullopt;
  return Affine{t.at(0, 0), t.at(1, 0), t.at(0, 1), t.at(1, 1), t.at(0, 3), t.at(1, 3)};
}

Rect fit_bounds(const ChunkView& chunk, const Entry& entry, const TransformValues& transforms) {
  const SceneData& scene = chunk.scene();
  const auto child_bounds = [&](const Entry& child) {
    const Rect& bounds = chunk.bounds(child);
    return child.anchor == entry.anchor ? bounds
                                        : map_up(scene, bounds, child.anchor, entry.anchor, transforms);
  };
  if (entry.kind == Entry::Kind::branch) {
    Rect bounds;
    for (const Entry& child : scene.children(entry)) bounds = hull(bounds, child_bounds(child));
    return is_unbounded(bounds) ? unbounded : bounds;
  }
  const Affine& to_anchor = scene[space_of(scene, entry.kind, entry.index)].to_anchor;
  switch (entry.kind) {
    case Entry::Kind::primitive: {
      const auto& [primitive, placement] = scene.primitives[entry.index];
      return clip_bounds(scene, map_bounds(to_anchor, bounds_of(*primitive)), placement);
    }
    case Entry::Kind::group: {
      const GroupNode& node = scene.groups[entry.index];
      const Rect content = child_bounds(scene.content(node));
      if (content.empty()) return {};
      const double outset = filter_outset(node.group.effects.filters) * to_anchor.max_scale();
      return clip_bounds(scene, content.outset(outset), node.group.placement);
    }
    case Entry::Kind::chunk: {
      const ChunkNode& node = scene.chunks[entry.index];
      return map_bounds(to_anchor * Affine::translation(node.offset),
                        chunk.nested(node).bounds(node.chunk->root()));
    }
    default: {
      const SpatialNode& scroller = scene[scene.scrollbars[entry.index].scroll_frame];
      return map_bounds(to_anchor, std::get<ScrollFrame>(scroller.frame).viewport);
    }
  }
}

Entry make_entry(const SceneData& scene, Entry::Kind kind, std::uint32_t index) {
  Entry entry{.anchor = scene[space_of(scene, kind, index)].anchor, .kind = kind, .index = index};
  entry.bounds = fit_bounds(ChunkView(scene), entry, {});
  if (kind == Entry::Kind::chunk) entry.swept = scene.chunks[index].chunk->root().swept;
  if (kind == Entry::Kind::group) {
    const GroupNode& node = scene.groups[index];
    entry.swept = is_swept_on_the_way(scene, scene.content(node), entry.anchor) &&
                  is_unbounded(clip_bounds(scene, unbounded, node.group.placement));
  }
  return entry;
}

EntryIndex add_branch(SceneData& scene, std::span<const Entry> entries, bool is_root) {
  auto first = static_cast<EntryIndex>(scene.entries.size());
  scene.entries.insert(scene.entries.end(), entries.begin(), entries.end());
  for (;;) {
    const auto end = static_cast<EntryIndex>(scene.entries.size());
    if (end - first <= fan_out) {
      scene.entries.push_back(make_branch(scene, first, end - first, is_root));
      return end;
    }
    for (EntryIndex at = first; at < end; at += fan_out)
      scene.entries.push_back(make_branch(scene, at, std::min(fan_out, end - at), false));
    first = end;
  }
}

}  // namespace smalti::detail
