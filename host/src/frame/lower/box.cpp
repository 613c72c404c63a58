// The primitives that are one box: fills, shadows, backdrops and the parts of scrollbars.
#include "frame/filters.hpp"
#include "frame/lower/lower.hpp"
#include "frame/lower/paint.hpp"
#include "scene/bounds.hpp"
#include "scene/scrollbars.hpp"

namespace smalti::detail {
namespace {

/// A triangle in the middle of a button, which points along `direction`.
void draw_arrow(const ItemEmitter& emitter, const Rect& button, Point direction, Color color) {
  const Rect rect = emitter.space().snapped(button);
  const Point ahead = direction * (std::min(rect.width, rect.height) / 6),
              aside = Point{-ahead.y, ahead.x} * 2;
  const Point center = rect.center();
  emitter.draw(emitter.polygon(std::array{center + ahead, center - ahead + aside, center - ahead - aside}),
               color);
}

}  // namespace

void lower(const ItemEmitter& emitter, const BoxFill& fill) {
  const PixelSpace& space = emitter.space();
  RoundedRect box = space.snapped(fill.box);
  if (fill.hairline) {
    const Size size = space.scaled(fill.box.rect.size());
    box.rect.width = std::max(1.0, space.snap(size.width));
    box.rect.height = std::max(1.0, space.snap(size.height));
    box = box.fitted();
  }
  draw_painted(emitter, emitter.area(box), fill.paint);
}

void lower(const ItemEmitter& emitter, const BoxShadow& shadow) {
  const PixelSpace& space = emitter.space();
  const Size scale = space.scale();
  const double mean_scale = std::sqrt(scale.width * scale.height);
  const double sigma = std::max(shadow.blur_radius, 0.0) / 2 * mean_scale;

  // The shadow follows the box as it is painted, but its own edges do not snap.
  const RoundedRect box = space.snapped(shadow.box);
  RoundedRect shape = space.scaled(shadow_shape(shadow));
  const Rect exact = space.scaled(shadow.box.rect);
  shape.rect = shape.rect.inset({box.rect.y - exact.y, exact.right() - box.rect.right(),
                                 exact.bottom() - box.rect.bottom(), box.rect.x - exact.x});
  const Figure cast = emitter.shadow(shape.fitted(), sigma);

  if (!shadow.inset) {
    (box.rect.empty() ? emitter : emitter.clipped(emitter.box(box).inverted())).draw(cast, shadow.color);
  } else if (shape.rect.empty()) {
    emitter.draw(emitter.area(box), shadow.color);
  } else {
    emitter.clipped(emitter.area(box)).draw(cast.inverted(), shadow.color);
  }
}

void lower(const ItemEmitter& emitter, const BackdropFilter& filter, std::uint32_t surfaces_out,
           const smalti_pixel_rect& surface) {
  const PixelSpace& space = emitter.space();
  const Affine to_pixels = space.rotation() * Affine::scaling(space.scale().width, space.scale().height);
  draw_backdrop(emitter, emitter.area(space.snapped(filter.box)), filter.filters, to_pixels, surfaces_out,
                surface);
}

void draw_backdrop(const ItemEmitter& emitter, Figure figure, std::span<const Filter> filters,
                   const Affine& to_pixels, std::uint32_t surfaces_out, const smalti_pixel_rect& surface) {
  Frame& frame = emitter.context().frame;
  const smalti_range added = add_filters(frame, filters, to_pixels);
  if (added.count == 0) return;
  figure.bounds = sdk::intersect(figure.bounds, surface);
  figure.abi.paint_kind = SMALTI_PAINT_BACKDROP;
  figure.abi.paint = append(frame.backdrops, {surfaces_out, figure.bounds, added});
  frame.backdrop_keys.push_back(0);
  emitter.draw(figure);
}

void lower(const ItemEmitter& emitter, const ScrollFrame& frame, const Scrollbars& style, Point offset) {
  const ScrollbarLayout layout = lay_out_scrollbars(frame, style, offset);
  for (const bool vertical : {true, false}) {
    const auto [track, thumb, back, forward] = [&] {
      const std::size_t first = vertical ? 0 : 4;
      return std::array{layout[first], layout[first + 1], layout[first + 2], layout[first + 3]};
    }();
    if (track.empty()) continue;
    const Point direction = vertical ? Point{0, 1} : Point{1, 0};
    lower(emitter, BoxFill{{track}, style.track});
    lower(emitter,
          BoxFill{{thumb.outset(-style.thickness / 6), Radii::all(style.thickness)}, style.thumb, true});
    draw_arrow(emitter, back, -direction, style.thumb);
    draw_arrow(emitter, forward, direction, style.thumb);
  }
}

}  // namespace smalti::detail
