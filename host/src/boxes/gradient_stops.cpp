#include <algorithm>
#include <cmath>

#include "boxes/gradient.hpp"

namespace smalti::detail {
namespace {

/// How many straight pieces stand for the way between two stops in a space other than sRGB.
constexpr int pieces_per_curve = 48;

double offset_of(const Length& position, double line_length) {
  return position.percent / 100 +
         Length{position.pixels, 0, position.nonlinear}.of(line_length) / line_length;
}

/// CSS's fix-up: the ends default to 0 and 1, no offset is lower than one before it, and stops without a
/// position share the space between their neighbours.
std::vector<double> fixed_offsets(const std::vector<BoxGradient::Stop>& stops, double line_length) {
  std::vector<double> offsets(stops.size());
  std::size_t known = 0;
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const std::optional<Length>& position = stops[i].position;
    if (!position && i != 0 && i + 1 != stops.size()) continue;
    offsets[i] = position ? offset_of(*position, line_length) : i == 0 ? 0 : 1;
    offsets[i] = std::max(offsets[i], offsets[known]);
    for (std::size_t between = known + 1; between < i; ++between) {
      const double fraction = static_cast<double>(between - known) / static_cast<double>(i - known);
      offsets[between] = std::lerp(offsets[known], offsets[i], fraction);
    }
    known = i;
  }
  return offsets;
}

/// Where, as fractions of the way, straight pieces meet to follow a hint's curve. They are the nine places
/// that browsers use: two on the short side of the hint, the hint itself, and six on the long side.
std::vector<double> hint_offsets(double halfway) {
  const double near = std::min(halfway, 1 - halfway);
  std::vector<double> places{near / 3, 2 * near / 3};
  for (int step = 0; step < 7; ++step) places.push_back(std::lerp(near, 1.0, step / 13.0));
  if (halfway <= 0.5) return places;
  std::ranges::reverse(places);
  for (double& place : places) place = 1 - place;
  return places;
}

/// The stops strictly between two others. `halfway` is the fraction of the way at which they are mixed
/// evenly.
void add_curve(std::vector<GradientStop>& out, const BoxGradient& gradient, GradientStop from,
               GradientStop to, double halfway) {
  if (halfway <= 0) return out.push_back({from.offset, to.color});
  if (halfway >= 1) return out.push_back({to.offset, from.color});
  const double exponent = std::log(0.5) / std::log(halfway);
  const ColorValue first = ColorValue::of(from.color).in(gradient.space),
                   last = ColorValue::of(to.color).in(gradient.space);
  const HueMethod hues = gradient.longer_hue ? HueMethod::longer : gradient.hue_method;
  const auto add = [&](double place) {
    out.push_back({std::lerp(from.offset, to.offset, place),
                   mix_colors(first, last, std::pow(place, exponent), gradient.space, hues).to_color()});
  };
  if (gradient.space == ColorSpace::srgb) {
    for (const double place : hint_offsets(halfway)) add(place);
  } else {
    for (int piece = 1; piece < pieces_per_curve; ++piece) add(static_cast<double>(piece) / pieces_per_curve);
  }
}

}  // namespace

std::vector<GradientStop> resolve_stops(const BoxGradient& gradient, double line_length) {
  const std::vector<double> offsets = fixed_offsets(gradient.stops, line_length);
  std::vector<GradientStop> out;
  out.reserve(offsets.size());
  std::optional<double> hint;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    if (!gradient.stops[i].color) {
      hint = offsets[i];
      continue;
    }
    const GradientStop stop{offsets[i], *gradient.stops[i].color};
    if (!out.empty() && stop.offset > out.back().offset && (hint || gradient.space != ColorSpace::srgb)) {
      const GradientStop from = out.back();
      add_curve(out, gradient, from, stop, hint ? (*hint - from.offset) / (stop.offset - from.offset) : 0.5);
    }
    out.push_back(stop);
    hint.reset();
  }
  if (out.empty()) out.push_back({0, transparent});
  if (out.size() == 1) out.push_back({out[0].offset + 1, out[0].color});
  return out;
}

}  // namespace smalti::detail
