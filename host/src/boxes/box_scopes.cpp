// The scopes that a box opens: its group, its parent's perspective, and its overflow clip or scroll frame.
#include "boxes/box_painter.hpp"
#include "boxes/image_layer.hpp"

namespace smalti::detail {
namespace {

MaskClip mask_of(const PlacedBox& placed) {
  MaskClip mask{placed.border_edge.rect};
  for (const ImageLayer& layer : placed.box.compositing->masks) {
    if (auto paint =
            layer_paint(layer, placed.edge(layer.origin).rect, mask.rect, placed.box.image_rendering)) {
      mask.paints.push_back(std::move(*paint));
    }
  }
  return mask;
}

Point clamped_scroll(Point offset, const Rect& viewport, const Rect& extent) {
  return {std::max(extent.x - viewport.x, std::min(offset.x, extent.right() - viewport.right())),
          std::max(0.0, std::min(offset.y, extent.bottom() - viewport.bottom()))};
}

/// `overflow: clip` may leave one axis open.
RoundedRect overflow_clip(const Overflow& overflow, const RoundedRect& padding_edge) {
  const bool open_x = overflow.x == Overflow::Mode::visible, open_y = overflow.y == Overflow::Mode::visible;
  if (is_scrollable(overflow) || !(open_x || open_y)) return padding_edge;
  constexpr double far = -1e9;
  return {padding_edge.rect.inset(open_x ? Insets{0, far, 0, far} : Insets{far, 0, far, 0})};
}

}  // namespace

void BoxPainter::open_group(const PlacedBox& placed) {
  const Box& box = placed.box;
  const Placement& placement = placed.placement;
  const NodeIndex parent = tree_.store.nodes[placed.index].parent;
  // In a 3D space each box is a plane that is sorted by depth, and that flattens what is inside it.
  const bool is_plane =
      placement.preserves_3d || (parent != no_node && tree_.placements[parent].preserves_3d);
  const bool moves = placement.animated || !box.space->transform.empty();
  if (!placement.isolated && !moves && !is_plane) return;

  const Compositing& compositing = *box.compositing;
  const Rect& rect = placement.border_box;
  StackingContext group{
      .effects = {compositing.opacity, compositing.filters, compositing.blend_mode, placement.isolated},
      .origin = rect.origin() + box.space->transform_origin.of(rect.size()),
      .preserve_3d = placement.preserves_3d,
      .backface_visible = box.space->backface_visible};
  if (!compositing.masks.empty()) {
    group.clips.emplace_back(mask_of(placed));
    if (box.radii) group.clips.emplace_back(BoxClip{placed.border_edge});
  }
  if (const Transform transform = box_transform(*box.space, rect.size()); placement.animated) {
    group.transform.emplace(transform, transform_key(box.id));
    group.effects.opacity.key = opacity_key(box.id);
  } else if (transform != Transform{}) {
    group.transform.emplace(transform);
  }

  if (!placement.isolated && !group.transform && !is_plane) return;
  if (group.transform || placement.preserves_3d) open_parent_perspective(placed);
  out_.open(std::move(group));
  if (placement.animated) out_.list();
}

// A perspective reaches the children of its box and no further, so each child opens it for itself.
void BoxPainter::open_parent_perspective(const PlacedBox& placed) {
  const NodeIndex index = tree_.store.nodes[placed.index].parent;
  if (index == no_node || !tree_.store.nodes[index].box.space->perspective) return;
  const PlacedBox parent = tree_[index];
  const Rect& rect = parent.border_edge.rect;
  Point origin = rect.origin() + parent.box.space->perspective_origin.of(rect.size());
  if (const auto extent = tree_.scroll_extents.find(index); extent != tree_.scroll_extents.end()) {
    origin = origin +
             clamped_scroll(parent.box.overflow->scroll, parent.edge(BoxEdge::padding).rect, extent->second);
  }
  out_.open(Perspective{*parent.box.space->perspective, origin});
}

void BoxPainter::open_overflow(const PlacedBox& placed, bool with_scrollbars) {
  const Overflow& overflow = *placed.box.overflow;
  if (!is_clipped(overflow)) return;
  const RoundedRect viewport = overflow_clip(overflow, placed.edge(BoxEdge::padding));
  if (!is_scrollable(overflow)) return out_.open(Clip(BoxClip{viewport}));

  const Rect& extent = tree_.scroll_extents.at(placed.index);
  const bool interactive = placed.placement.interactive;
  const ScrollId id = placed.box.id.empty() && interactive
                          ? unnamed_scroll_id({tree_.store.hit_id(placed.index)})
                          : placed.box.id;
  const bool named = !id.empty();
  ScrollContainer container{
      {id, viewport.rect, extent, clamped_scroll(overflow.scroll, viewport.rect, extent)}, viewport.radii};
  constexpr double rounding_error = 1e-6;
  const bool overflows = extent.width > viewport.rect.width + rounding_error ||
                         extent.height > viewport.rect.height + rounding_error;
  if (with_scrollbars && overflows && placed.box.visible && overflow.scrollbar_width > 0 &&
      std::max(overflow.x, overflow.y) == Overflow::Mode::scroll) {
    container.scrollbars = {.thickness = overflow.scrollbar_width,
                            .thumb = overflow.scrollbar_thumb,
                            .track = overflow.scrollbar_track,
                            .opacity = {1, interactive ? scrollbar_opacity_key() : PropertyKey()},
                            .hit_id = tree_.store.hit_id(placed.index)};
  }
  if (!named && !container.scrollbars && container.frame.offset == Point{})
    return out_.open(Clip(BoxClip{viewport}));

  container.continued = named && !begun_frames_.insert(placed.index).second;
  const bool matters_if_empty = container.scrollbars || (named && !container.continued);
  out_.open(std::move(container));
  if (matters_if_empty) out_.list();
}

}  // namespace smalti::detail
