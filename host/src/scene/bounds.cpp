#include "scene/bounds.hpp"

#include <numbers>

#include "base/overloaded.hpp"
#include "base/spread_radius.hpp"
#include "scene/scene_data.hpp"

namespace smalti::detail {
namespace {

Rect placed(const Rect& bounds, const PathPlacement& placement) {
  return Affine::scaling(placement.scale.width, placement.scale.height)
      .apply(bounds)
      .moved(placement.origin + placement.offset);
}

}  // namespace

Rect bounds_of(const Primitive& primitive) {
  constexpr double epsilon = 1e-6;  // Keeps a hairline of no width from counting as empty.
  return std::visit(
      Overloaded{
          [](const BoxFill& fill) { return fill.hairline ? fill.box.rect.outset(epsilon) : fill.box.rect; },
          [](const BoxShadow& shadow) {
            if (shadow.inset) return shadow.box.rect;
            return shadow_shape(shadow).rect.outset(gaussian_extent * std::max(shadow.blur_radius, 0.0) / 2);
          },
          [](const PathFill& fill) { return placed(fill.path.bounds(), fill.placement); },
          [](const PathStroke& stroke) {
            return placed(stroke.path.bounds().outset(stroke_outset(stroke.style)), stroke.placement);
          },
          [](const Glyphs& glyphs) { return glyphs.run.ink_bounds().moved(glyphs.origin); },
          [](const auto& other) {
            if constexpr (requires { other.box; }) {
              return other.box.rect;
            } else {
              return other.rect;
            }
          }},
      primitive);
}

Rect bounds_of(const Clip& clip) {
  return std::visit(Overloaded{[](const BoxClip& box) { return box.outside ? unbounded : box.box.rect; },
                               [](const PathClip& path) { return path.path.bounds(); },
                               [](const MaskClip& mask) { return mask.rect; }},
                    clip);
}

double filter_outset(std::span<const Filter> filters) {
  double outset = 0;
  for (const Filter& filter : filters) {
    if (const auto* blur = std::get_if<Blur>(&filter)) {
      outset += gaussian_extent * std::max({blur->sigma.width, blur->sigma.height, 0.0});
    } else if (const auto* shadow = std::get_if<DropShadow>(&filter)) {
      outset +=
          gaussian_extent * std::max(shadow->sigma, 0.0) + std::hypot(shadow->offset.x, shadow->offset.y);
    }
  }
  return outset;
}

double stroke_outset(const StrokeStyle& style) {
  const double joins = style.join == LineJoin::miter ? style.miter_limit : 1;
  const double caps = style.cap == LineCap::square ? std::numbers::sqrt2 : 1;
  return std::max(style.width, 0.0) / 2 * std::max(joins, caps);
}

RoundedRect shadow_shape(const BoxShadow& shadow) {
  const double spread = shadow.inset ? -shadow.spread : shadow.spread;
  RoundedRect shape = shadow.box.fitted();
  shape.rect = shape.rect.moved(shadow.offset).outset(spread);
  for (Size& corner : shape.radii.corners) {
    corner = {spread_radius(corner.width, spread), spread_radius(corner.height, spread)};
  }
  return shape;
}

}  // namespace smalti::detail
