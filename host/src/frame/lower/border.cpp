// A border is one or two rings. Where its sides differ, each side paints the rings within its own wedge,
// and an additive layer joins the wedges, whose coverage sums to one along every seam.
#include "frame/lower/border_dashes.hpp"
#include "frame/lower/lower.hpp"

namespace smalti::detail {
namespace {

bool is_visible(const BorderSide& side) {
  return side.width > 0 && side.style != BorderStyle::none && side.style != BorderStyle::hidden;
}

/// The lit or the shaded face of a bevelled style.
Color bevel_color(Color color, bool lit) {
  const bool is_black = color.r == 0 && color.g == 0 && color.b == 0;
  if (is_black) return lit ? Color{0.7F, 0.7F, 0.7F, color.a} : Color{0.3F, 0.3F, 0.3F, color.a};
  constexpr float shade = 2.0F / 3;
  return lit ? color : Color{color.r * shade, color.g * shade, color.b * shade, color.a};
}

/// The edge that lies a fraction of the way through the border.
RoundedRect edge_at(const PixelSpace& space, const BorderShape& shape, double fraction) {
  Insets depths;
  for (int i = 0; i < 4; ++i) {
    const double width = shape.widths[i];
    // A side too thin to show stripes gives all its width to the outer one.
    depths[i] =
        fraction > 0 && width * std::min(fraction, 1 - fraction) < 1 ? width : space.snap(width * fraction);
  }
  return shape.outer.inset(depths).fitted();
}

/// Where the seam through a corner is sure to be inside the border's hole: on the chord of the inner corner.
Point seam_end(const BorderShape& shape, const RoundedRect& inner, std::size_t corner) {
  const Point from = corners_of(inner.rect)[corner];
  const Size radius = inner.radii.corners[corner];
  const Point step = shape.seam_direction(corner);
  if (radius.empty()) return from;
  return from + step * (1 / (std::abs(step.x) / radius.width + std::abs(step.y) / radius.height));
}

Figure wedge(const ItemEmitter& emitter, const BorderShape& shape, std::size_t side) {
  const RoundedRect inner = shape.outer.inset(shape.widths).fitted();
  const std::size_t next = (side + 1) % 4;
  // It starts outside the box, so that the ring alone gives the outer edge its coverage.
  const auto seam_start = [&](std::size_t corner) {
    return corners_of(shape.outer.rect)[corner] - shape.seam_direction(corner);
  };
  return emitter.polygon(std::array{seam_start(side), seam_start(next), seam_end(shape, inner, next),
                                    inner.rect.center(), seam_end(shape, inner, side)});
}

void draw_side(const ItemEmitter& emitter, const BorderShape& shape, const BorderSide& side, int index) {
  const auto band = [&](double from, double to) {
    return emitter.ring(edge_at(emitter.space(), shape, from), edge_at(emitter.space(), shape, to));
  };
  const bool faces_light = index == 0 || index == 3;
  switch (side.style) {
    case BorderStyle::double_line:
      emitter.draw(band(0, 1.0 / 3), side.color);
      if (std::max({shape.widths.top, shape.widths.right, shape.widths.bottom, shape.widths.left}) >= 3) {
        emitter.draw(band(2.0 / 3, 1), side.color);
      }
      break;
    case BorderStyle::groove:
    case BorderStyle::ridge: {
      const bool outer_lit = faces_light == (side.style == BorderStyle::ridge);
      emitter.draw(band(0, 0.5), bevel_color(side.color, outer_lit));
      emitter.draw(band(0.5, 1), bevel_color(side.color, !outer_lit));
      break;
    }
    case BorderStyle::inset:
    case BorderStyle::outset:
      emitter.draw(band(0, 1), bevel_color(side.color, faces_light == (side.style == BorderStyle::outset)));
      break;
    case BorderStyle::dashed:
      emitter.clipped(band(0, 1)).draw(border_dashes(emitter, shape, index), side.color);
      break;
    case BorderStyle::dotted: emitter.draw(border_dots(emitter, shape, index), side.color); break;
    default: emitter.draw(band(0, 1), side.color);
  }
}

/// The side that all the shown ones are like, if they can be painted together.
const BorderSide* common_side(const Border& border) {
  const BorderSide* common = nullptr;
  for (int i = 0; i < 4; ++i) {
    const BorderSide& side = border.sides[i];
    if (!is_visible(side)) continue;
    const bool plain = side.style == BorderStyle::solid || side.style == BorderStyle::double_line;
    if (!plain || (common != nullptr && (common->style != side.style || common->color != side.color)))
      return nullptr;
    common = &side;
  }
  return common;
}

/// Opposite sides that are wider together than their box share it.
void fit(double& first, double& second, double length) {
  if (first + second <= length) return;
  first *= length / (first + second);
  second = length - first;
}

}  // namespace

void lower(const ItemEmitter& emitter, const Border& border) {
  Insets widths;
  for (int i = 0; i < 4; ++i) widths[i] = is_visible(border.sides[i]) ? border.sides[i].width : 0;
  BorderShape shape{emitter.space().snapped(border.box), emitter.space().border_widths(widths)};
  if (shape.outer.rect.empty()) return;
  fit(shape.widths.top, shape.widths.bottom, shape.outer.rect.height);
  fit(shape.widths.left, shape.widths.right, shape.outer.rect.width);

  if (const BorderSide* side = common_side(border)) return draw_side(emitter, shape, *side, 0);

  ItemWriter& items = emitter.context().items;
  const ItemWriter::OpenLayer layer = items.open_layer();
  for (int i = 0; i < 4; ++i) {
    if (shape.widths[i] <= 0) continue;
    Figure clip = wedge(emitter, shape, static_cast<std::size_t>(i));
    clip.bounds = sdk::intersect(clip.bounds, emitter.space().pixel_bounds(shape.side_bounds(i)));
    draw_side(emitter.unclipped().clipped(clip), shape, border.sides[i], i);
  }
  items.close_layer(layer, {.kind = SMALTI_LAYER_ADDITIVE}, emitter.clips());
}

}  // namespace smalti::detail
