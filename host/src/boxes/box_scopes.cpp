#include "boxes/box_scopes.hpp"

#include "boxes/box_store.hpp"
#include "boxes/clip_path.hpp"
#include "boxes/image_layer.hpp"
#include "boxes/sizing.hpp"

namespace smalti::detail {
namespace {

void add_mask(const PlacedBox& placed, std::vector<Clip>& clips) {
  const std::vector<ImageLayer>& layers = placed.box.compositing->masks;
  const bool unclipped = std::ranges::any_of(layers, &ImageLayer::no_clip);
  constexpr double no_clip_outset = 1e6;
  MaskClip mask{placed.border_edge.rect.outset(unclipped ? no_clip_outset : 0)};
  for (std::size_t i = layers.size(); i-- > 0;) {
    const ImageLayer& layer = layers[i];
    // The border edge clips all the layers together, if it can, so that it is anti-aliased once.
    std::optional<RoundedRect> clip;
    if (!layer.no_clip && (unclipped || layer.clip != BoxEdge::border)) clip = placed.edge(layer.clip);
    std::optional<Paint> paint = layer_paint(layer, placed.edge(layer.origin).rect,
                                             clip ? clip->rect : mask.rect, placed.box.image_rendering);
    mask.layers.push_back({std::move(paint).value_or(transparent), clip, layer.mask_mode,
                           mask.layers.empty() ? MaskComposite::add : layer.composite});
  }
  const bool reaches_border =
      std::ranges::any_of(mask.layers, [](const MaskLayer& layer) { return !layer.clip; });
  clips.emplace_back(std::move(mask));
  if (placed.box.radii && !unclipped && reaches_border) clips.emplace_back(BoxClip{placed.border_edge});
}

/// `overflow: clip` may leave one axis open.
RoundedRect overflow_clip(const Overflow& overflow, const RoundedRect& padding_edge) {
  const bool open_x = overflow.x == Overflow::Mode::visible, open_y = overflow.y == Overflow::Mode::visible;
  if (is_scrollable(overflow) || !(open_x || open_y)) return padding_edge;
  constexpr double far = -1e9;
  return {padding_edge.rect.inset(open_x ? Insets{0, far, 0, far} : Insets{far, 0, far, 0})};
}

StackingContext group_of(const PlacedBox& placed) {
  const Box& box = placed.box;
  const Compositing& compositing = *box.compositing;
  const Rect& rect = placed.border_box;
  StackingContext group{
      .effects = {compositing.opacity, compositing.filters, compositing.blend_mode, placed.isolated},
      .origin = rect.origin() + box.space->transform_origin.of(rect.size()),
      .preserve_3d = placed.stacking.preserves_3d,
      .backface_visible = box.space->backface_visible};
  if (!compositing.masks.empty()) add_mask(placed, group.clips);
  if (const Shared<ClipPath>& clip = compositing.clip_path)
    group.clips.push_back(
        resolve_clip_path(*clip, placed.edge(clip->margins ? BoxEdge::border : clip->reference)));
  if (const Transform transform = box_transform(*box.space, rect.size()); placed.stacking.animated) {
    group.transform.emplace(transform, transform_key(box.id));
    group.effects.opacity.key = opacity_key(box.id);
  } else if (transform != Transform{}) {
    group.transform.emplace(transform);
  }
  return group;
}

StickyFrame sticky_frame_of(const PlacedBox& placed) {
  const Rect& rect = placed.border_box;
  StickyFrame frame{rect, placed.box.sticky->insets};
  if (const std::optional<Rect>& limits = placed.sticky_limits) {
    frame.min_offset = {std::min(0.0, limits->x - rect.x), std::min(0.0, limits->y - rect.y)};
    frame.max_offset = {std::max(0.0, limits->right() - rect.right()),
                        std::max(0.0, limits->bottom() - rect.bottom())};
  }
  return frame;
}

std::shared_ptr<const Push> overflow_push(const BoxStore& store, PlacedBox& placed) {
  const RoundedRect viewport = overflow_clip(*placed.box.overflow, placed.edge(BoxEdge::padding));
  const Point offset = clamped_scroll(placed);
  const bool holds_sticky = placed.has_sticky_descendant && is_scrollable(*placed.box.overflow);
  if (!has_scroll_id(placed) && !has_scrollbars(placed) && offset == Point{} && !holds_sticky)
    return std::make_shared<const Push>(Clip(BoxClip{viewport}));

  const ScrollId id = placed.box.id.empty() && placed.stacking.interactive
                          ? unnamed_scroll_id({store.hit_id(placed.index)})
                          : placed.box.id;
  const bool continued = !id.empty() && placed.last_scroll_part != nullptr;
  return placed.last_scroll_part = std::make_shared<Push>(ScrollContainer{
             {id, viewport.rect, placed.scroll_extent, offset}, viewport.radii, std::nullopt, continued});
}

}  // namespace

std::shared_ptr<const Push> make_push(const PlacedRun& run, const Scope& scope) {
  switch (scope.kind) {
    case Scope::Kind::sticky: return std::make_shared<const Push>(sticky_frame_of(*scope.box));
    case Scope::Kind::group: return std::make_shared<const Push>(group_of(*scope.box));
    case Scope::Kind::overflow: return overflow_push(run.store, *scope.box);
    default:
      return std::make_shared<const Push>((scope.box != nullptr
                                               ? perspective_of(*scope.box, clamped_scroll(*scope.box))
                                               : run.context.perspective)
                                              .value());
  }
}

bool has_scroll_id(const PlacedBox& placed) {
  return is_scrollable(*placed.box.overflow) && (!placed.box.id.empty() || placed.stacking.interactive);
}

bool has_scrollbars(const PlacedBox& placed) {
  const Overflow& overflow = *placed.box.overflow;
  if (std::max(overflow.x, overflow.y) != Overflow::Mode::scroll || !placed.box.visible ||
      overflow.scrollbar_width <= 0)
    return false;
  constexpr double rounding_error = 1e-6;
  const Rect viewport = placed.edge(BoxEdge::padding).rect;
  return placed.scroll_extent.width > viewport.width + rounding_error ||
         placed.scroll_extent.height > viewport.height + rounding_error;
}

void add_scrollbars(PlacedRun& run) {
  for (const PlacedBox& placed : run.boxes) {
    if (placed.last_scroll_part == nullptr || !has_scrollbars(placed)) continue;
    const Overflow& overflow = *placed.box.overflow;
    std::get<ScrollContainer>(*placed.last_scroll_part).scrollbars = {
        .thickness = overflow.scrollbar_width,
        .thumb = overflow.scrollbar_thumb,
        .track = overflow.scrollbar_track,
        .opacity = {1, placed.stacking.interactive ? scrollbar_opacity_key() : PropertyKey()},
        .hit_id = run.store.hit_id(placed.index)};
  }
}

}  // namespace smalti::detail
