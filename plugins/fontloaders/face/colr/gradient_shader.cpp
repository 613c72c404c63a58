// A gradient's shape maps a point to a position t on its colour line. As in browsers, stops are interpolated
// in sRGB, and premultiplied afterwards.
#include "face/colr/gradient_shader.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace smalti::fonts {
namespace {

// Each gives NaN where nothing is painted.

double position_in(std::monostate, smalti_point) {
  return 0;
}

/// t = cross(p - start, rotation - start) / cross(end - start, rotation - start)
double position_in(const GradientShape::Linear& linear, smalti_point at) {
  const auto cross = [&linear](smalti_point p) {
    return double{p.x - linear.start.x} * (linear.rotation.y - linear.start.y) -
           double{p.y - linear.start.y} * (linear.rotation.x - linear.start.x);
  };
  return cross(linear.end) == 0 ? NAN : cross(at) / cross(linear.end);
}

/// The greatest t for which |p - centre(t)| = radius(t) >= 0. That is a root of a t^2 - 2 b t + c.
double position_in(const GradientShape::Radial& radial, smalti_point at) {
  const double dx = radial.end.x - radial.start.x, dy = radial.end.y - radial.start.y;
  const double radius = radial.start_radius, growth = radial.end_radius - radius;
  const double x = at.x - radial.start.x, y = at.y - radial.start.y;
  const double a = dx * dx + dy * dy - growth * growth, b = x * dx + y * dy + radius * growth;
  const double c = x * x + y * y - radius * radius;
  const auto has_radius = [&](double t) { return radius + t * growth >= 0; };
  if (a == 0) return b != 0 && has_radius(c / (2 * b)) ? c / (2 * b) : NAN;
  const double root = std::sqrt(b * b - a * c) / std::abs(a);
  for (const double t : {b / a + root, b / a - root}) {
    if (has_radius(t)) return t;
  }
  return NAN;
}

/// It is infinite if the two angles are equal, which only `pad` paints.
double position_in(const GradientShape::Sweep& sweep, smalti_point at) {
  const double turns = std::atan2(at.y - sweep.center.y, at.x - sweep.center.x) / (2 * std::numbers::pi);
  const double from_start = turns - std::floor(turns) - sweep.start;
  return sweep.end == sweep.start ? std::copysign(HUGE_VAL, from_start)
                                  : from_start / (sweep.end - sweep.start);
}

/// The stops repeat over their own range, which need not be from 0 to 1.
double extended(const ColorLine& colors, double t) {
  if (colors.extend == ColorLine::Extend::pad || colors.stops.size() == 1) return t;
  const double first = colors.stops.front().offset, length = colors.stops.back().offset - first;
  if (length == 0) return NAN;
  const double periods = (t - first) / length;
  if (colors.extend == ColorLine::Extend::repeat) return first + length * (periods - std::floor(periods));
  return first + length * std::abs(periods - 2 * std::floor(periods / 2 + 0.5));
}

}  // namespace

Rgba shade(const GradientShape& shape, const ColorLine& colors, smalti_point at) {
  if (colors.stops.empty()) return {};
  const double t =
      extended(colors, std::visit([at](const auto& kind) { return position_in(kind, at); }, shape.kind));
  if (std::isnan(t)) return {};
  const auto after = std::ranges::upper_bound(
      colors.stops, t, {}, [](const ColorLine::Stop& stop) { return double{stop.offset}; });
  Rgba color = (after == colors.stops.begin() ? after : after - 1)->color;
  if (after != colors.stops.begin() && after != colors.stops.end()) {
    const auto share = static_cast<float>((t - after[-1].offset) / (after->offset - after[-1].offset));
    for (std::size_t i = 0; i < 4; ++i) color[i] += (after->color[i] - color[i]) * share;
  }
  return {color[0] * color[3], color[1] * color[3], color[2] * color[3], color[3]};
}

}  // namespace smalti::fonts
