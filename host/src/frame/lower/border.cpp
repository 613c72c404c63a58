// A border is one or two rings. Where its sides differ, each side paints the rings within its own wedge,
// and an additive layer joins the wedges, whose coverage sums to one along every seam.
#include "frame/lower/bevel.hpp"
#include "frame/lower/border_dashes.hpp"
#include "frame/lower/chromium/border_marks.hpp"
#include "frame/lower/chromium/mark_writer.hpp"
#include "frame/lower/lower.hpp"

namespace smalti::detail {
namespace {

bool is_visible(const BorderSide& side) {
  return side.width > 0 && side.style != BorderStyle::none && side.style != BorderStyle::hidden;
}

bool has_marks(const BorderSide& side) {
  return side.style == BorderStyle::dashed || side.style == BorderStyle::dotted;
}

/// Divides a border into stripes of whole pixels: device pixels, or in Chromium's look those before the
/// transform.
class Stripes {
 public:
  Stripes(const ItemEmitter& emitter, const BorderShape& shape, LineLook look)
      : shape_(shape),
        is_chromium_(look == LineLook::chromium),
        snaps_(is_chromium_ || emitter.space().is_axis_aligned()),
        pixel_(is_chromium_ ? PatternUnits(emitter).to_scaled({1, 1}) : Point{1, 1}) {}

  double widest() const { return std::max({width(0), width(1), width(2), width(3)}) + snap_slack; }

  /// The edge that lies a fraction of the way through the border.
  RoundedRect edge_at(double fraction) const {
    return inset_by([&](int side) {
      // A side too thin to show stripes gives all its width to the outer one.
      if (fraction > 0 && width(side) * std::min(fraction, 1 - fraction) < 1 - snap_slack) return width(side);
      return snaps_ ? round_whole(width(side) * fraction) : width(side) * fraction;
    });
  }

  /// The edge between the faces of a groove or a ridge. Chromium gives an odd pixel to the upper or the left
  /// face, or in a rounded border to the inner one.
  RoundedRect crease() const {
    if (!is_chromium_) return edge_at(0.5);
    return inset_by([&](int side) {
      const bool rounds_up = (side == 0 || side == 3) && shape_.outer.radii.is_zero();
      return rounds_up ? round_whole(width(side) / 2) : floor_whole(width(side) / 2 + snap_slack);
    });
  }

 private:
  double pixel(int side) const { return side % 2 == 0 ? pixel_.y : pixel_.x; }
  double width(int side) const { return shape_.widths[side] / pixel(side); }
  template <class Depth>
  RoundedRect inset_by(const Depth& depth) const {
    Insets depths;
    for (int side = 0; side < 4; ++side) depths[side] = depth(side) * pixel(side);
    return shape_.outer.inset(depths).fitted();
  }

  const BorderShape& shape_;
  bool is_chromium_, snaps_;
  Point pixel_;
};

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

void draw_side(const ItemEmitter& emitter, const BorderShape& shape, const BorderSide& side, int index,
               LineLook look) {
  if (look == LineLook::chromium && has_marks(side)) return draw_side_marks(emitter, shape, side, index);
  const Stripes stripes(emitter, shape, look);
  const auto band = [&](double from, double to) {
    return emitter.ring(stripes.edge_at(from), stripes.edge_at(to));
  };
  const bool faces_light = index == 0 || index == 3;
  switch (side.style) {
    case BorderStyle::double_line:
      emitter.draw(band(0, 1.0 / 3), side.color);
      if (stripes.widest() >= 3) emitter.draw(band(2.0 / 3, 1), side.color);
      break;
    case BorderStyle::groove:
    case BorderStyle::ridge: {
      const bool outer_lit = faces_light == (side.style == BorderStyle::ridge);
      const RoundedRect middle = stripes.crease();
      emitter.draw(emitter.ring(shape.outer, middle), bevel_color(side.color, outer_lit, look));
      emitter.draw(emitter.ring(middle, stripes.edge_at(1)), bevel_color(side.color, !outer_lit, look));
      break;
    }
    case BorderStyle::inset:
    case BorderStyle::outset:
      emitter.draw(band(0, 1),
                   bevel_color(side.color, faces_light == (side.style == BorderStyle::outset), look));
      break;
    case BorderStyle::dashed:
      emitter.clipped(band(0, 1)).draw(border_dashes(emitter, shape, index), side.color);
      break;
    case BorderStyle::dotted: emitter.draw(border_dots(emitter, shape, index), side.color); break;
    default: emitter.draw(band(0, 1), side.color);
  }
}

/// The side whose style and colour all the shown ones have, if there is one.
const BorderSide* common_side(const Sides<BorderSide>& sides) {
  const BorderSide* common = nullptr;
  for (int i = 0; i < 4; ++i) {
    const BorderSide& side = sides[i];
    if (!is_visible(side)) continue;
    if (common != nullptr && (common->style != side.style || common->color != side.color)) return nullptr;
    common = &side;
  }
  return common;
}

/// In Chromium, a groove or a ridge with no room for two faces is solid.
Sides<BorderSide> painted_sides(const Border& border, double device_scale) {
  Sides<BorderSide> sides = border.sides;
  for (int i = 0; i < 4 && border.look == LineLook::chromium; ++i) {
    const bool has_two_faces = sides[i].style == BorderStyle::groove || sides[i].style == BorderStyle::ridge;
    if (has_two_faces && sides[i].width * device_scale < 2 - snap_slack) sides[i].style = BorderStyle::solid;
  }
  return sides;
}

Insets scaled_widths(const ItemEmitter& emitter, const Border& border) {
  Insets widths;
  for (int i = 0; i < 4; ++i) widths[i] = is_visible(border.sides[i]) ? border.sides[i].width : 0;
  if (border.look == LineLook::webrender || !PatternUnits(emitter).are_scaled())
    return emitter.space().border_widths(widths);
  const Size scale = emitter.space().scale();
  return {widths.top * scale.height, widths.right * scale.width, widths.bottom * scale.height,
          widths.left * scale.width};
}

/// Opposite sides that are wider together than their box share it.
void fit(double& first, double& second, double length) {
  if (first + second <= length) return;
  first *= length / (first + second);
  second = length - first;
}

}  // namespace

void lower(const ItemEmitter& emitter, const Border& border) {
  BorderShape shape{emitter.space().snapped(border.box), scaled_widths(emitter, border)};
  if (shape.outer.rect.empty()) return;
  fit(shape.widths.top, shape.widths.bottom, shape.outer.rect.height);
  fit(shape.widths.left, shape.widths.right, shape.outer.rect.width);

  const Sides<BorderSide> sides = painted_sides(border, emitter.context().snapshot.scale);
  if (const BorderSide* side = common_side(sides)) {
    if (side->style == BorderStyle::solid || side->style == BorderStyle::double_line)
      return draw_side(emitter, shape, *side, 0, border.look);
    if (border.look == LineLook::chromium && has_marks(*side) && draw_all_marks(emitter, shape, *side))
      return;
  }

  ItemWriter& items = emitter.context().items;
  const ItemWriter::OpenLayer layer = items.open_layer();
  for (int i = 0; i < 4; ++i) {
    if (shape.widths[i] <= 0) continue;
    Figure clip = wedge(emitter, shape, static_cast<std::size_t>(i));
    clip.bounds = sdk::intersect(clip.bounds, emitter.space().pixel_bounds(shape.side_bounds(i)));
    draw_side(emitter.unclipped().clipped(clip), shape, sides[i], i, border.look);
  }
  items.close_layer(layer, {.kind = SMALTI_LAYER_ADDITIVE}, emitter.clips());
}

}  // namespace smalti::detail
