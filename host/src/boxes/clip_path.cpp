#include "boxes/clip_path.hpp"

#include <cmath>
#include <numbers>

#include "base/spread_radius.hpp"
#include "boxes/shape_path.hpp"

namespace smalti::detail {
namespace {

Path shape_in(std::monostate, const RoundedRect& reference) {
  return PathBuilder().add(reference).build();
}

Path shape_in(const ClipPath::Inset& inset, const RoundedRect& reference) {
  const Rect& box = reference.rect;
  const auto& [top, right, bottom, left] = inset.insets;
  RoundedRect shape{
      box.inset({top.of(box.height), right.of(box.width), bottom.of(box.height), left.of(box.width)})};
  if (shape.rect.empty()) return {};
  for (std::size_t corner = 0; corner < 4; ++corner) {
    const Point radius = inset.radii[corner].of(box.size());
    shape.radii.corners[corner] = {std::max(0.0, radius.x), std::max(0.0, radius.y)};
  }
  return PathBuilder().add(shape.fitted()).build();
}

Path shape_in(const ClipPath::Ellipse& ellipse, const RoundedRect& reference) {
  using Ellipse = ClipPath::Ellipse;
  const Rect& box = reference.rect;
  const Point center = ellipse.center.of(box.size());
  const double left = std::abs(center.x), right = std::abs(box.width - center.x);
  const double top = std::abs(center.y), bottom = std::abs(box.height - center.y);
  const auto resolve = [](const Ellipse::Radius& radius, double whole,
                          std::initializer_list<double> to_sides) {
    if (const auto* length = std::get_if<Length>(&radius)) return length->of(whole);
    return std::get<Ellipse::Side>(radius) == Ellipse::Side::closest ? std::min(to_sides)
                                                                     : std::max(to_sides);
  };
  Size radius{resolve(ellipse.x, box.width, {left, right}), resolve(ellipse.y, box.height, {top, bottom})};
  if (ellipse.circle) {
    radius.width = radius.height = resolve(ellipse.x, std::hypot(box.width, box.height) / std::numbers::sqrt2,
                                           {left, right, top, bottom});
  }
  if (radius.empty()) return {};
  const Rect bounds{box.x + center.x - radius.width, box.y + center.y - radius.height, 2 * radius.width,
                    2 * radius.height};
  return PathBuilder().add({bounds, {{radius, radius, radius, radius}}}).build();
}

Path shape_in(const ClipPath::Polygon& polygon, const RoundedRect& reference) {
  if (polygon.points.empty()) return {};
  const auto at = [&box = reference.rect](const LengthPair& point) {
    return box.origin() + point.of(box.size());
  };
  PathBuilder path;
  path.move_to(at(polygon.points[0]));
  for (std::size_t i = 1; i < polygon.points.size(); ++i) path.line_to(at(polygon.points[i]));
  return path.close().build();
}

Path shape_in(const Path& local, const RoundedRect& reference) {
  std::vector<Point> points = local.points();
  for (Point& point : points) point = point + reference.rect.origin();
  PathBuilder path;
  std::size_t next = 0;
  for (const PathVerb verb : local.verbs()) {
    const Point* p = points.data() + next;
    switch (verb) {
      case PathVerb::move:
        path.move_to(p[0]);
        next += 1;
        break;
      case PathVerb::line:
        path.line_to(p[0]);
        next += 1;
        break;
      case PathVerb::quad:
        path.quad_to(p[0], p[1]);
        next += 2;
        break;
      case PathVerb::cubic:
        path.cubic_to(p[0], p[1], p[2]);
        next += 3;
        break;
      case PathVerb::close: path.close(); break;
    }
  }
  return path.build();
}

Path shape_in(const ClipPath::Shape& shape, const RoundedRect& reference) {
  return shape_path(shape, reference.rect);
}

RoundedRect margin_edge(const RoundedRect& border_edge, const Insets& margins) {
  RoundedRect edge{border_edge.rect.inset({-margins.top, -margins.right, -margins.bottom, -margins.left})};
  for (std::size_t i = 0; i < 4; ++i) {
    const Size radius = border_edge.radii.corners[i];
    edge.radii.corners[i] = {spread_radius(radius.width, i == 0 || i == 3 ? margins.left : margins.right),
                             spread_radius(radius.height, i < 2 ? margins.top : margins.bottom)};
  }
  return edge;
}

}  // namespace

Clip resolve_clip_path(const ClipPath& clip, const RoundedRect& edge) {
  const RoundedRect reference = clip.margins ? margin_edge(edge, *clip.margins) : edge;
  return PathClip{
      std::visit([&reference](const auto& shape) { return shape_in(shape, reference); }, clip.shape),
      clip.rule};
}

}  // namespace smalti::detail
