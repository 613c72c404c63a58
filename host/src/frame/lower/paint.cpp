#include "frame/lower/paint.hpp"

#include "base/overloaded.hpp"
#include "frame/color.hpp"
#include "frame/lower/bitmap.hpp"
#include "frame/lower/gradient.hpp"

namespace smalti::detail {
namespace {

/// `size` is the tile in its own units.
smalti_tiling make_tiling(const ItemEmitter& emitter, const Figure& figure, const TileLayout& layout,
                          Size size) {
  const double across = size.width / layout.tile.width, down = size.height / layout.tile.height;
  Affine to_tile = Affine::scaling(across, down) * Affine::translation(-layout.tile.origin()) *
                   emitter.from_pixels(figure);
  // Tiles that abut must have exactly their size as their period, or an image would not wrap.
  const Point period{size.width * (layout.period.width / layout.tile.width),
                     size.height * (layout.period.height / layout.tile.height)};
  if (period.x > 0) to_tile.e = std::fmod(to_tile.e, period.x);
  if (period.y > 0) to_tile.f = std::fmod(to_tile.f, period.y);
  return {to_float(to_tile), to_float(Point{size.width, size.height}), to_float(period)};
}

bool set_gradient(const ItemEmitter& emitter, Figure& figure, const Gradient& gradient,
                  const TileLayout& layout) {
  if (gradient.stops.empty()) return false;
  figure.abi.paint_kind = SMALTI_PAINT_GRADIENT;
  figure.abi.paint =
      add_gradient(emitter.context().frame, gradient,
                   make_tiling(emitter, figure, layout, layout.source.size()), -layout.source.origin());
  return true;
}

/// `whole` is the size of the pattern's own tile.
bool set_image(const ItemEmitter& emitter, Figure& figure, const ImagePattern& pattern,
               const TileLayout& layout, Size whole) {
  FrameContext& context = emitter.context();
  const Rect part = Affine::scaling(1 / whole.width, 1 / whole.height).apply(layout.source);
  const Result<smalti_bitmap> bitmap = find_bitmap(context, pattern, part, layout.tile.size());
  if (!bitmap) context.fail(bitmap.error());
  if (!bitmap || bitmap->width == 0) return false;
  const smalti_bitmap& view = *bitmap;
  const smalti_sampling sampling =
      pattern.rendering == ImageRendering::smooth ? SMALTI_SAMPLING_BILINEAR : SMALTI_SAMPLING_NEAREST;
  figure.abi.paint_kind = SMALTI_PAINT_IMAGE;
  figure.abi.paint =
      append(context.frame.images,
             {make_tiling(emitter, figure, layout, {1.0 * view.width, 1.0 * view.height}), sampling, view});
  return true;
}

bool fills_plane(const Paint::Pattern& pattern) {
  return !std::holds_alternative<ImagePattern>(pattern.source) && pattern.tiling.tile == Rect{};
}

/// A lone tile snaps as a box does. Repeated ones keep their exact size, so that no error adds up.
TileLayout layout_of(const PixelSpace& space, const Paint::Pattern& pattern) {
  const Tiling& tiling = pattern.tiling;
  if (fills_plane(pattern)) return {space.scaled(Rect{0, 0, 1, 1}), {}, {0, 0, 1, 1}};
  TileLayout layout{space.snapped(tiling.tile), {}, {0, 0, tiling.tile.width, tiling.tile.height}};
  const Size exact = space.scaled(tiling.tile.size()), gap = space.scaled(tiling.spacing);
  if (tiling.repeat_x) layout.period.width = (layout.tile.width = exact.width) + std::max(gap.width, 0.0);
  if (tiling.repeat_y) layout.period.height = (layout.tile.height = exact.height) + std::max(gap.height, 0.0);
  return layout;
}

/// Where a shape lies within one tile but for rounding, the tile snaps with it and does not repeat.
TileLayout layout_for(const PixelSpace& space, const Paint::Pattern& pattern, const Rect& extent) {
  TileLayout layout = layout_of(space, pattern);
  const Rect lone = space.snapped(pattern.tiling.tile);
  if (layout.period.width > 0 && lone.x <= extent.x && lone.right() >= extent.right()) {
    layout.tile.width = lone.width;
    layout.period.width = 0;
  }
  if (layout.period.height > 0 && lone.y <= extent.y && lone.bottom() >= extent.bottom()) {
    layout.tile.height = lone.height;
    layout.period.height = 0;
  }
  return layout;
}

}  // namespace

bool set_pattern(const ItemEmitter& emitter, Figure& figure, const Paint& paint, const TileLayout& layout) {
  figure.abi.color = premultiplied(paint.color());
  const Paint::Pattern* pattern = paint.pattern();
  if (pattern == nullptr) return true;
  const bool has_tile = !layout.tile.empty();
  return std::visit(
      Overloaded{[&](const Gradient& gradient) {
                   return has_tile && set_gradient(emitter, figure, gradient, layout);
                 },
                 [&](const ImagePattern& image) {
                   return has_tile && !pattern->tiling.tile.empty() &&
                          set_image(emitter, figure, image, layout, pattern->tiling.tile.size());
                 },
                 [&](const PropertyKey& key) {
                   figure.abi.color = premultiplied(emitter.context().snapshot.current(key, paint.color()));
                   return true;
                 }},
      pattern->source);
}

bool set_paint(const ItemEmitter& emitter, Figure& figure, const Paint& paint) {
  const Paint::Pattern* pattern = paint.pattern();
  return set_pattern(
      emitter, figure, paint,
      pattern == nullptr ? TileLayout{} : layout_for(emitter.space(), *pattern, figure.extent));
}

Rect painted_part(const PixelSpace& space, const Paint& paint, const Rect& extent) {
  const Paint::Pattern* pattern = paint.pattern();
  if (pattern == nullptr || fills_plane(*pattern)) return extent;
  const TileLayout layout = layout_of(space, *pattern);
  const Rect across = layout.period.width > 0 ? extent : layout.tile,
             down = layout.period.height > 0 ? extent : layout.tile;
  return intersection(extent, {across.x, down.y, across.width, down.height});
}

void draw_painted(const ItemEmitter& emitter, Figure figure, const Paint& paint) {
  if (paint.pattern() == nullptr) return emitter.draw(figure, paint.color());
  if (!sdk::overlap(figure.bounds, emitter.clips().scissor) || !set_paint(emitter, figure, paint)) return;
  const Rect part = painted_part(emitter.space(), paint, figure.extent);
  const bool tiles_end_inside =
      part.width < figure.extent.width - snap_slack || part.height < figure.extent.height - snap_slack;
  (tiles_end_inside ? emitter.clipped(emitter.area({part})) : emitter).draw(figure);
}

}  // namespace smalti::detail
