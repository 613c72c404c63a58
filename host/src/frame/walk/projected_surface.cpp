#include "frame/walk/projected_surface.hpp"

#include "frame/item_emitter.hpp"

namespace smalti::detail {
namespace {

/// A plane that runs to the horizon has to end somewhere.
constexpr Rect horizon{-32768, -32768, 65536, 65536};

/// What is seen of a rectangle of the space, in its own coordinates.
Polygon& visible_part(FrameContext& context, const Space& space, const Rect& rect,
                      const smalti_pixel_rect& scissor) {
  Polygon& polygon = context.scratch.polygon;
  polygon.assign(corners_of(rect));
  polygon.cut_to_window(space.plane, to_rect(scissor).moved(-space.shift).outset(1));
  return polygon;
}

Rect indexed_bounds(FrameContext& context, const Space& space, const Rect& bounds) {
  if (is_unbounded(bounds)) return unbounded;
  if (space.kind == Space::Kind::collapsed) return {};
  if (space.kind == Space::Kind::affine) return space.affine.apply(bounds).moved(space.shift);
  Polygon& seen = visible_part(context, space, bounds, pixels_touched(horizon));
  seen.project(space.to_surface());
  return seen.bounds();
}

/// From the entry's parts. It knows nothing of clips.
Rect content_bounds(FrameContext& context, const Site& site, const Entry& entry) {
  const SceneData& scene = site.scene();
  if (entry.kind == Entry::Kind::branch) return current_bounds(context, site, scene.children(entry));
  if (entry.kind == Entry::Kind::chunk) {
    const Site inside = site.nested(context);
    inside.spaces->reset(*site.spaces, scene.chunks[entry.index]);
    return current_bounds(context, inside, {&inside.scene().root(), 1});
  }
  if (entry.kind != Entry::Kind::group || !scene.groups[entry.index].group.effects.filters.empty())
    return unbounded;
  return current_bounds(context, site, {&scene.content(scene.groups[entry.index]), 1});
}

}  // namespace

Rect current_bounds(FrameContext& context, const Site& site, std::span<const Entry> entries) {
  Rect total;
  for (const Entry& entry : entries) {
    const Rect& indexed = site.spaces->chunk().bounds(entry);
    if (indexed.empty()) continue;
    Rect bounds = indexed_bounds(context, site.space(entry.anchor), indexed);
    if (entry.swept || is_unbounded(indexed)) {
      const Rect content = content_bounds(context, site, entry);
      if (!is_unbounded(content)) bounds = is_unbounded(bounds) ? content : intersection(bounds, content);
    }
    total = hull(total, bounds);
  }
  return total;
}

ProjectedSurface plan_surface(FrameContext& context, const Space& space, const Rect& bounds,
                              const smalti_pixel_rect& scissor) {
  constexpr double max_pixels = 1 << 23, max_side = 16384;
  const Polygon& seen =
      visible_part(context, space, is_unbounded(bounds) ? horizon : bounds.outset(1), scissor);
  const Rect extent = seen.bounds();
  if (extent.empty()) return {};

  double scale = 0;
  for (const Point point : seen.points()) scale = std::max(scale, space.plane.tangent_at(point).max_scale());
  // At a whole scale, edges that lie on whole logical pixels stay where they are when they snap.
  scale = scale > 0.5 ? std::ceil(scale - 0.25 * std::min(scale, 1.0)) : 2 * scale;
  const double max_scale = std::min(std::sqrt(max_pixels / (extent.width * extent.height)),
                                    max_side / std::max(extent.width, extent.height));
  if (!(scale <= max_scale)) scale = max_scale > 1 ? std::floor(max_scale) : max_scale;
  return {scale, sdk::grown(pixels_touched(Affine::scaling(scale, scale).apply(extent)), 2, 2)};
}

void close_surface(FrameContext& context, ItemWriter::OpenLayer layer, const Space& space, double scale,
                   smalti_blend_mode blend_mode, const Clips& clips) {
  smalti_layer properties{
      .kind = SMALTI_LAYER_PROJECTED, .area = context.items.content_bounds(layer), .blend_mode = blend_mode};
  const Affine to_logical = Affine::scaling(1 / scale, 1 / scale);
  Polygon& outline = visible_part(context, space, to_logical.apply(to_rect(properties.area)), clips.scissor);
  outline.project(space.plane);

  const PixelSpace surface({}, space.shift);
  const ItemEmitter emitter(context, surface, clips);
  const Figure figure = emitter.polygon(outline.points());
  const Homography to_layer = Homography::from(to_logical.inverse()) * space.plane.inverse() *
                              Homography::from(emitter.from_pixels(figure));
  float* entry = properties.to_layer;
  for (const Linear& row : {to_layer.x, to_layer.y, to_layer.w}) {
    for (const double value : {row.x, row.y, row.constant}) *entry++ = to_float(value);
  }
  context.items.close_layer(layer, properties, figure, clips);
}

}  // namespace smalti::detail
