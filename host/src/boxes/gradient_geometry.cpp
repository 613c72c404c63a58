#include <cmath>
#include <numbers>

#include "base/overloaded.hpp"
#include "boxes/gradient.hpp"

namespace smalti::detail {
namespace {

using Extent = RadialShape::Extent;

LinearGradient gradient_line(const LinearShape& linear, Size tile) {
  const double radians = std::fmod(linear.degrees, 360) * std::numbers::pi / 180;
  Point along{std::sin(radians), -std::cos(radians)};
  if (std::fmod(linear.degrees, 90) == 0) along = {std::round(along.x), std::round(along.y)};
  if (linear.to_corner) {
    along = {along.x * tile.height, along.y * tile.width};
    along = along * (1 / std::hypot(along.x, along.y));
  }
  // The line is just long enough for its ends to colour two opposite corners.
  const Point half = along * ((std::abs(tile.width * along.x) + std::abs(tile.height * along.y)) / 2);
  const Point center{tile.width / 2, tile.height / 2};
  return {center - half, center + half};
}

Size radius_to(Extent extent, bool circle, Point center, Size tile) {
  const bool closest = extent == Extent::closest_side || extent == Extent::closest_corner;
  const auto pick = [closest](double a, double b) {
    return closest ? std::min(std::abs(a), std::abs(b)) : std::max(std::abs(a), std::abs(b));
  };
  const Size sides{pick(center.x, tile.width - center.x), pick(center.y, tile.height - center.y)};
  const bool corner = extent == Extent::closest_corner || extent == Extent::farthest_corner;
  if (circle) {
    const double radius = corner ? std::hypot(sides.width, sides.height) : pick(sides.width, sides.height);
    return {radius, radius};
  }
  const double growth = corner ? std::numbers::sqrt2 : 1;
  return {sides.width * growth, sides.height * growth};
}

RadialGradient ending_shape(const RadialShape& radial, Size tile) {
  const Point center = radial.center.of(tile);
  Size radius;
  if (const auto* extent = std::get_if<Extent>(&radial.radius)) {
    radius = radius_to(*extent, radial.circle, center, tile);
  } else {
    const Point given = std::get<LengthPair>(radial.radius).of(tile);
    radius = {given.x, given.y};
  }
  // CSS takes a radius of zero as a very small one.
  constexpr double least = 1.0 / 1024;
  return {center, {std::max(radius.width, least), std::max(radius.height, least)}};
}

}  // namespace

Gradient resolve_gradient(const BoxGradient& gradient, Size tile) {
  Gradient resolved{.repeats = gradient.repeats};
  const double line_length = std::visit(
      Overloaded{[&](const LinearShape& linear) {
                   const auto& line = resolved.geometry.emplace<LinearGradient>(gradient_line(linear, tile));
                   return std::hypot(line.end.x - line.start.x, line.end.y - line.start.y);
                 },
                 [&](const RadialShape& radial) {
                   return resolved.geometry.emplace<RadialGradient>(ending_shape(radial, tile)).radius.width;
                 },
                 [&](const ConicShape& conic) {
                   resolved.geometry = ConicGradient{conic.center.of(tile), conic.from_degrees};
                   return 1.0;
                 }},
      gradient.shape);
  resolved.stops = resolve_stops(gradient, line_length);
  return resolved;
}

}  // namespace smalti::detail
