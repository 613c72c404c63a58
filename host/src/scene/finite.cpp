#include "scene/finite.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "display/path_data.hpp"
#include "text/glyph_run_data.hpp"

namespace smalti::detail {
namespace {

/// A class, because its overloads can then call each other in any order.
struct Finite {
  template <class... Parts>
  static bool all(const Parts&... parts) {
    return (of(parts) && ...);
  }

  static bool of(double value) { return std::isfinite(value); }
  template <std::ranges::range Range>
  static bool of(const Range& range) {
    return std::ranges::all_of(range, [](const auto& element) { return of(element); });
  }
  template <class... Kinds>
  static bool of(const std::variant<Kinds...>& variant) {
    return std::visit([](const auto& value) { return of(value); }, variant);
  }
  template <class T>
  static bool of(const Sides<T>& v) {
    return all(v.top, v.right, v.bottom, v.left);
  }
  static bool of(const std::optional<double>& v) { return of(v.value_or(0)); }

  static bool of(const Point& v) { return all(v.x, v.y); }
  static bool of(const Size& v) { return all(v.width, v.height); }
  static bool of(const Rect& v) { return all(v.x, v.y, v.right(), v.bottom()); }
  static bool of(const RoundedRect& v) { return all(v.rect, v.radii.corners); }
  static bool of(const Color& v) { return all(v.r, v.g, v.b, v.a); }
  static bool of(const Path& v) { return v.data().finite; }
  static bool of(const PathPlacement& v) { return all(v.origin, v.offset, v.scale); }

  static bool of(const GradientStop& v) { return all(v.offset, v.color); }
  static bool of(const LinearGradient& v) { return all(v.start, v.end); }
  static bool of(const RadialGradient& v) { return all(v.center, v.radius); }
  static bool of(const ConicGradient& v) { return all(v.center, v.from_degrees); }
  static bool of(const Gradient& v) { return all(v.geometry, v.stops); }
  static bool of(const ImagePattern& v) { return of(v.source); }
  static bool of(const PropertyKey& /*key*/) { return true; }
  static bool of(const Paint& v) {
    const Paint::Pattern* pattern = v.pattern();
    return of(v.color()) &&
           (pattern == nullptr || all(pattern->source, pattern->tiling.tile, pattern->tiling.spacing));
  }

  static bool of(const Blur& v) { return of(v.sigma); }
  static bool of(const DropShadow& v) { return all(v.offset, v.sigma, v.color); }
  static bool of(const ColorMatrix& v) { return of(v.values); }
  static bool of(const ComponentTransfer::Function& v) { return of(v.values); }
  static bool of(const ComponentTransfer& v) { return of(v.functions); }
  static bool of(const BoxClip& v) { return of(v.box); }
  static bool of(const PathClip& v) { return of(v.path); }
  static bool of(const MaskLayer& v) { return of(v.paint) && (!v.clip || of(*v.clip)); }
  static bool of(const MaskClip& v) { return all(v.rect, v.paints, v.layers); }

  static bool of(const BoxFill& v) { return all(v.box, v.paint); }
  static bool of(const BorderSide& v) { return all(v.width, v.color); }
  static bool of(const Border& v) { return all(v.box, v.sides); }
  static bool of(const NinePatch& v) { return all(v.rect, v.widths, v.source, v.slices); }
  static bool of(const BoxShadow& v) { return all(v.box, v.color, v.offset, v.blur_radius, v.spread); }
  static bool of(const PathFill& v) { return all(v.path, v.paint, v.placement); }
  static bool of(const StrokeStyle& v) { return all(v.width, v.miter_limit, v.dashes, v.dash_offset); }
  static bool of(const PathStroke& v) { return all(v.path, v.paint, v.style, v.placement); }
  static bool of(const Glyphs& v) { return v.run.data().finite && all(v.origin, v.color); }
  static bool of(const Glyph& v) { return all(v.x, v.y); }
  static bool of(const KeyedGlyphs& v) { return all(v.rect, v.origin, v.glyphs, v.color); }
  static bool of(const DecorationLine& v) { return all(v.rect, v.color, v.wave_thickness); }
  static bool of(const BackdropFilter& v) { return all(v.box, v.filters); }
  static bool of(const HitArea& v) { return of(v.box); }
  static bool of(const VirtualView& v) { return of(v.rect); }
};

}  // namespace

bool is_finite(const Primitive& primitive) {
  return Finite::of(primitive);
}

bool is_finite(const Clip& clip) {
  return Finite::of(clip);
}

bool is_finite(const Effects& effects) {
  return Finite::all(effects.opacity.value, effects.filters);
}

bool is_finite(const Transform& transform) {
  return Finite::of(transform.m);
}

bool is_finite(const Color& color) {
  return Finite::of(color);
}

bool is_finite(const ReferenceFrame& frame) {
  return Finite::all(frame.transform.value.m, frame.origin);
}

bool is_finite(const ScrollFrame& frame) {
  return Finite::all(frame.viewport, frame.content, frame.offset);
}

bool is_finite(const StickyFrame& frame) {
  const auto is_number = [](Point limit) { return !std::isnan(limit.x) && !std::isnan(limit.y); };
  return Finite::all(frame.rect, frame.margins, frame.applied_offset) && is_number(frame.min_offset) &&
         is_number(frame.max_offset);
}

bool is_finite(const Scrollbars& scrollbars) {
  return Finite::all(scrollbars.thickness, scrollbars.thumb, scrollbars.track, scrollbars.opacity.value);
}

}  // namespace smalti::detail
