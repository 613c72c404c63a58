#include "frame/projected_surface.hpp"

#include "frame/item_emitter.hpp"

namespace smalti::detail {
namespace {

/// A plane that runs to the horizon has to end somewhere.
constexpr Rect horizon{-32768, -32768, 65536, 65536};

/// What is seen of a rectangle of the space, in its own coordinates.
Polygon& seen_part(FrameContext& context, const Space& space, const Rect& rect,
                   const smalti_pixel_rect& scissor) {
  Polygon& polygon = context.scratch.polygon;
  polygon.assign(corners_of(rect));
  polygon.cut_to_window(space.plane, to_rect(scissor).moved(-space.shift).outset(1));
  return polygon;
}

}  // namespace

Rect current_bounds(FrameContext& context, Spaces& upright, std::span<const Entry> entries) {
  const SceneData& scene = upright.scene();
  const auto bounds_of_entry = [&](const Entry& entry) -> Rect {
    if (entry.bounds.empty()) return {};
    if (!is_unbounded(entry.bounds)) {
      const Space& space = upright[entry.anchor];
      if (space.kind == Space::Kind::collapsed) return {};
      if (space.kind == Space::Kind::affine) return space.affine.apply(entry.bounds).moved(space.shift);
      Polygon& seen = seen_part(context, space, entry.bounds, pixels_touched(horizon));
      seen.project(space.to_surface());
      return seen.bounds();
    }
    if (entry.kind == Entry::Kind::branch) return current_bounds(context, upright, scene.children(entry));
    if (entry.kind != Entry::Kind::group || !scene.groups[entry.index].group.effects.filters.empty())
      return unbounded;
    return current_bounds(context, upright, {&scene.groups[entry.index].content, 1});
  };
  Rect bounds;
  for (const Entry& entry : entries) bounds = hull(bounds, bounds_of_entry(entry));
  return bounds;
}

ProjectedSurface plan_surface(FrameContext& context, const Space& space, const Rect& bounds,
                              const smalti_pixel_rect& scissor) {
  constexpr double most_pixels = 1 << 23, longest_side = 16384;
  const Polygon& seen = seen_part(context, space, is_unbounded(bounds) ? horizon : bounds.outset(1), scissor);
  const Rect extent = seen.bounds();
  if (extent.empty()) return {};

  double scale = 0;
  for (const Point point : seen.points()) scale = std::max(scale, space.plane.tangent_at(point).max_scale());
  // At a whole scale, edges that lie on whole logical pixels stay where they are when they snap.
  scale = scale > 0.5 ? std::ceil(scale - 0.25 * std::min(scale, 1.0)) : 2 * scale;
  const double affordable = std::min(std::sqrt(most_pixels / (extent.width * extent.height)),
                                     longest_side / std::max(extent.width, extent.height));
  if (!(scale <= affordable)) scale = affordable > 1 ? std::floor(affordable) : affordable;
  return {scale, sdk::grown(pixels_touched(Affine::scaling(scale, scale).apply(extent)), 2, 2)};
}

void close_surface(FrameContext& context, ItemWriter::OpenLayer layer, const Space& space, double scale,
                   smalti_blend_mode blend_mode, const Clips& clips) {
  smalti_layer properties{
      .kind = SMALTI_LAYER_PROJECTED, .area = context.items.content_bounds(layer), .blend_mode = blend_mode};
  const Affine to_logical = Affine::scaling(1 / scale, 1 / scale);
  Polygon& outline = seen_part(context, space, to_logical.apply(to_rect(properties.area)), clips.scissor);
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
