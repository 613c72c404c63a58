#include "frame/lower/gradient.hpp"

#include "base/affine.hpp"
#include "base/hash.hpp"
#include "base/overloaded.hpp"
#include "frame/color.hpp"

namespace smalti::detail {
namespace {

/// What has no length is treated as having this one, which makes it a hard edge.
constexpr double min_length = 1e-6;

smalti_gradient_stop premultiplied_stop(double offset, Color color) {
  const float alpha = clamp_unit(color.a);
  return {to_float(offset), clamp_unit(color.r) * alpha, clamp_unit(color.g) * alpha,
          clamp_unit(color.b) * alpha, alpha};
}

/// Stretches the stops over 0 to 1, and sets the scale and bias that undo that.
void add_stops(Frame& frame, const Gradient& gradient, smalti_gradient& result) {
  const double first = gradient.stops.front().offset;
  const double last = std::ranges::max(gradient.stops, {}, &GradientStop::offset).offset;
  const bool has_length = last - first > min_length;
  const double start = has_length ? first : first - min_length;
  const double scale = 1 / (has_length ? last - first : 2 * min_length);
  result.scale = to_float(scale);
  result.bias = to_float(-start * scale);
  result.repeats = gradient.repeats && has_length ? 1 : 0;

  result.stops.first = static_cast<std::uint32_t>(frame.stops.size());
  if (has_length) {
    double offset = first;
    for (const GradientStop& stop : gradient.stops) {
      offset = std::max(offset, stop.offset);
      frame.stops.push_back(premultiplied_stop((offset - first) * scale, stop.color));
    }
    frame.stops.back().offset = 1;
  } else {
    frame.stops.push_back(
        premultiplied_stop(0, (gradient.repeats ? gradient.stops.back() : gradient.stops.front()).color));
    frame.stops.push_back(premultiplied_stop(1, gradient.stops.back().color));
  }
}

/// Whether it repeats so often within a pixel that sampling it would give noise.
bool would_alias(const smalti_gradient& gradient) {
  if (gradient.repeats == 0 || gradient.kind == SMALTI_GRADIENT_CONIC) return false;
  const auto periods_in = [&](double across, double down) {
    const double x = across * gradient.vector.x, y = down * gradient.vector.y;
    return gradient.scale * (gradient.kind == SMALTI_GRADIENT_LINEAR ? std::abs(x + y) : std::hypot(x, y));
  };
  constexpr double max_periods_per_pixel = 8;
  const smalti_affine& step = gradient.tiling.to_tile;
  return std::max(periods_in(step.a, step.b), periods_in(step.c, step.d)) > max_periods_per_pixel;
}

/// Gives each stop the mean colour of the whole gradient.
void average(std::span<smalti_gradient_stop> stops) {
  using Stop = smalti_gradient_stop;
  for (float Stop::* channel : {&Stop::r, &Stop::g, &Stop::b, &Stop::a}) {
    float mean = 0;
    for (std::size_t i = 1; i < stops.size(); ++i)
      mean += (stops[i].offset - stops[i - 1].offset) * (stops[i].*channel + stops[i - 1].*channel) / 2;
    for (Stop& stop : stops) stop.*channel = clamp_unit(mean);
  }
}

}  // namespace

std::uint32_t add_gradient(Frame& frame, const Gradient& gradient, const smalti_tiling& tiling,
                           Point origin) {
  smalti_gradient result{.tiling = tiling};
  add_stops(frame, gradient, result);
  const auto set = [&](smalti_gradient_kind kind, Point from, Point vector) {
    result.kind = kind;
    result.origin = to_float(origin + from);
    result.vector = to_float(vector);
  };
  std::visit(
      Overloaded{[&](const LinearGradient& linear) {
                   const Point line = linear.end - linear.start;
                   const double squared = dot(line, line);
                   set(SMALTI_GRADIENT_LINEAR, linear.start, squared > 0 ? line * (1 / squared) : Point{});
                   if (squared == 0) result.bias = 1;
                 },
                 [&](const RadialGradient& radial) {
                   set(SMALTI_GRADIENT_RADIAL, radial.center,
                       {1 / std::max(radial.radius.width, min_length),
                        1 / std::max(radial.radius.height, min_length)});
                 },
                 [&](const ConicGradient& conic) {
                   set(SMALTI_GRADIENT_CONIC, conic.center, {std::fmod(conic.from_degrees, 360) / 360, 0});
                 }},
      gradient.geometry);
  const auto stops = std::span(frame.stops).subspan(result.stops.first);
  if (would_alias(result)) average(stops);
  result.stops.count = static_cast<std::uint32_t>(stops.size());
  result.stops_key = Hasher().add_all(stops).value();
  return append(frame.gradients, result);
}

}  // namespace smalti::detail
