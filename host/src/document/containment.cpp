#include "document/containment.hpp"

#include <smalti/sdk/outline.hpp>

#include "base/overloaded.hpp"
#include "display/path_data.hpp"

namespace smalti::detail {
namespace {

/// The radii must fit.
bool box_contains(const RoundedRect& box, Point point) {
  if (!box.rect.contains(point)) return false;
  for (std::size_t i = 0; i < 4; ++i) {
    const Size radius = box.radii.corners[i];
    if (radius.empty()) continue;
    const Point from_corner = point - corners_of(box.rect)[i];
    const Point from_center{1 - std::abs(from_corner.x) / radius.width,
                            1 - std::abs(from_corner.y) / radius.height};
    if (from_center.x > 0 && from_center.y > 0 && dot(from_center, from_center) > 1) return false;
  }
  return true;
}

/// Walks an outline, and finds the winding number of the origin, by a ray along +x.
struct WindingCounter {
  int winding = 0;
  smalti_point start{}, current{};

  void move(smalti_point to) {
    close();
    start = current = to;
  }
  void line(smalti_point to) {
    const bool goes_down = to.y > current.y;
    const bool crosses_on_the_right =
        (current.y > 0) != (to.y > 0) && (current.x * to.y > current.y * to.x) == goes_down;
    if (crosses_on_the_right) winding += goes_down ? 1 : -1;
    current = to;
  }
  void curve(const sdk::Cubic& cubic) {
    cubic.for_each_inner_point(cubic.steps(0.05F), [this](smalti_point point) { line(point); });
    line(cubic.p[3]);
  }
  void close() { line(start); }
};

bool path_contains(const PathClip& clip, Point point) {
  WindingCounter counter;
  sdk::walk(clip.path.data().outline(), to_float(Affine::translation(clip.path.data().origin - point)),
            counter);
  counter.close();
  return clip.rule == FillRule::nonzero ? counter.winding != 0 : counter.winding % 2 != 0;
}

}  // namespace

std::optional<Point> to_local(const Space& space, Point on_surface) {
  if (space.kind == Space::Kind::collapsed) return std::nullopt;
  const Homography inverse = space.plane.inverse();
  const Point unshifted = on_surface - space.shift;
  return inverse.w(unshifted) > 0 ? std::optional(inverse.apply(unshifted)) : std::nullopt;
}

bool contains(const Space& space, const RoundedRect& box, Point on_surface) {
  if (space.kind == Space::Kind::affine) {
    return box_contains(space.pixels.snapped(box),
                        space.pixels.rotation().inverse().apply(on_surface - space.shift));
  }
  const std::optional<Point> local = to_local(space, on_surface);
  return local && box_contains(box.fitted(), *local);
}

bool clip_contains(const Space& space, const Clip& clip, Point on_surface) {
  return std::visit(
      Overloaded{[&](const BoxClip& box) { return contains(space, box.box, on_surface) != box.outside; },
                 [&](const MaskClip& mask) { return contains(space, {mask.rect}, on_surface); },
                 [&](const PathClip& path) {
                   const std::optional<Point> local = to_local(space, on_surface);
                   return local && path_contains(path, *local);
                 }},
      clip);
}

}  // namespace smalti::detail
