#include "ramp.hpp"

#include <cmath>
#include <optional>
#include <span>

namespace smalti::cpu {
namespace {

struct RampColors {
  std::vector<WideColor> colors;

  std::size_t bytes() const { return colors.size() * sizeof(WideColor); }
};

WideColor lerp_stops(const smalti_gradient_stop& from, const smalti_gradient_stop& to, float fraction) {
  const auto channel = [fraction](float a, float b) {
    return static_cast<std::int16_t>(sdk::floor_pixel((a + (b - a) * fraction) * (255 * 128) + 0.5F));
  };
  return {channel(from.r, to.r), channel(from.b, to.b), channel(from.g, to.g), channel(from.a, to.a)};
}

RampColors make_ramp(std::span<const smalti_gradient_stop> stops, int steps) {
  RampColors ramp{{lerp_stops(stops.front(), stops.front(), 0)}};
  ramp.colors.reserve(static_cast<std::size_t>(steps) + 2);
  std::size_t next = 1;
  for (int i = 0; i < steps; ++i) {
    const float t = (static_cast<float>(i) + 0.5F) / static_cast<float>(steps);
    while (next + 1 < stops.size() && stops[next].offset <= t) ++next;
    const smalti_gradient_stop &from = stops[next - 1], &to = stops[next];
    ramp.colors.push_back(lerp_stops(from, to, (t - from.offset) / (to.offset - from.offset)));
  }
  ramp.colors.push_back(lerp_stops(stops.back(), stops.back(), 0));
  return ramp;
}

/// None if the stops change colour too often.
std::optional<Ramp> as_segments(std::span<const smalti_gradient_stop> stops) {
  Ramp ramp{.start = lerp_stops(stops[0], stops[0], 0)};
  WideColor from = ramp.start;
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const WideColor to = lerp_stops(stops[i], stops[i], 0);
    if (std::bit_cast<std::uint64_t>(to) == std::bit_cast<std::uint64_t>(from)) continue;
    if (ramp.segment_count == ramp.segments.size()) return std::nullopt;
    const auto change = [&](std::int16_t WideColor::* channel) {
      return static_cast<std::int16_t>(to.*channel - from.*channel);
    };
    constexpr float hard_stop_length = 1e-20F;
    ramp.segments[ramp.segment_count++] = {
        {change(&WideColor::r), change(&WideColor::b), change(&WideColor::g), change(&WideColor::a)},
        stops[i].offset,
        1 / std::max(stops[i].offset - stops[i - 1].offset, hard_stop_length)};
    from = to;
  }
  return ramp;
}

int steps_for(const smalti_gradient& gradient) {
  constexpr float min_steps = 512, max_steps = 16384, conic_steps = 4096;
  const smalti_affine& m = gradient.tiling.to_tile;
  const float units_per_pixel = std::sqrt(std::min(m.a * m.a + m.b * m.b, m.c * m.c + m.d * m.d));
  const float t_per_unit = std::max(std::abs(gradient.vector.x), std::abs(gradient.vector.y));
  const float wanted =
      (gradient.kind == SMALTI_GRADIENT_CONIC ? conic_steps : 2 / (t_per_unit * units_per_pixel)) /
      gradient.scale;
  return static_cast<int>(
      std::bit_ceil(static_cast<unsigned>(wanted > min_steps ? std::min(wanted, max_steps) : min_steps)));
}

}  // namespace

Ramp ramp_for(const smalti_frame& frame, const smalti_gradient& gradient, CacheView& cache) {
  const std::span stops(frame.stops + gradient.stops.first, gradient.stops.count);
  if (const std::optional<Ramp> ramp = as_segments(stops)) return *ramp;
  const int steps = steps_for(gradient);
  const RampColors& ramp =
      cache.get(hash_of(std::array<std::uint64_t, 2>{gradient.stops_key, static_cast<std::uint64_t>(steps)}),
                [&] { return make_ramp(stops, steps); });
  return {.colors = ramp.colors.data(), .steps = steps};
}

}  // namespace smalti::cpu
