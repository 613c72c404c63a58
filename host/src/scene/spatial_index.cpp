#include "scene/spatial_index.hpp"

#include "scene/bounds.hpp"

namespace smalti::detail {
namespace {

constexpr std::uint32_t fan_out = 16;

Rect in_anchor_space(const SpatialNode& node, const Rect& bounds) {
  if (is_unbounded(bounds)) return unbounded;
  return bounds.empty() ? Rect{} : node.to_anchor.apply(bounds);
}

/// Clips that move against the entry are left to frame building.
Entry clipped(const SceneData& scene, Entry entry, ClipChainId chain) {
  for (; chain != ClipChainId::none; chain = scene[chain].parent) {
    const SpatialNode& node = scene[scene[chain].space];
    if (node.anchor != entry.anchor) continue;
    const Rect clip = in_anchor_space(node, bounds_of(scene[chain].clip));
    if (!is_unbounded(clip)) entry.bounds = intersection(entry.bounds, clip);
  }
  return entry;
}

Entry branch_over(const SceneData& scene, std::uint32_t first, std::uint32_t count) {
  Entry branch{.index = first, .count = count};
  for (const Entry& entry : scene.children(branch)) {
    if (branch.bounds.empty()) branch.anchor = entry.anchor;
    if (entry.bounds.empty()) continue;
    branch.bounds = entry.anchor == branch.anchor ? hull(branch.bounds, entry.bounds) : unbounded;
  }
  return branch;
}

}  // namespace

Entry index_primitive(const SceneData& scene, std::uint32_t primitive) {
  const PlacedPrimitive& placed = scene.primitives[primitive];
  const SpatialNode& node = scene[placed.placement.space];
  return clipped(
      scene,
      {in_anchor_space(node, bounds_of(placed.primitive)), node.anchor, Entry::Kind::primitive, primitive},
      placed.placement.clips);
}

Entry index_group(const SceneData& scene, std::uint32_t group) {
  const auto& [properties, content] = scene.groups[group];
  const SpatialNode& node = scene[properties.placement.space];
  Rect bounds;
  if (!content.bounds.empty()) {
    const double reach = filter_outset(properties.effects.filters) * node.to_anchor.max_scale();
    bounds = content.anchor == node.anchor ? content.bounds.outset(reach) : unbounded;
  }
  return clipped(scene, {bounds, node.anchor, Entry::Kind::group, group}, properties.placement.clips);
}

Entry index_scrollbars(const SceneData& scene, std::uint32_t scrollbars) {
  const SpatialNode& scroller = scene[scene.scrollbars[scrollbars].scroll_frame];
  const SpatialNode& node = scene[scroller.parent];
  return {in_anchor_space(node, std::get<ScrollFrame>(scroller.frame).viewport), node.anchor,
          Entry::Kind::scrollbars, scrollbars};
}

Entry index_branch(SceneData& scene, std::span<const Entry> entries) {
  auto first = static_cast<std::uint32_t>(scene.entries.size());
  scene.entries.insert(scene.entries.end(), entries.begin(), entries.end());
  for (;;) {
    const auto end = static_cast<std::uint32_t>(scene.entries.size());
    if (end - first <= fan_out) return branch_over(scene, first, end - first);
    for (std::uint32_t at = first; at < end; at += fan_out) {
      scene.entries.push_back(branch_over(scene, at, std::min(fan_out, end - at)));
    }
    first = end;
  }
}

}  // namespace smalti::detail
