// The Porter-Duff operators and the blend modes of Compositing and Blending Level 1.
#include "face/colr/compositing.hpp"

#include <algorithm>
#include <cmath>

namespace smalti::fonts {
namespace {

using Mode = CompositeMode;
using Rgb = std::array<float, 3>;

/// result = source * first + backdrop * second
std::pair<float, float> porter_duff_factors(Mode mode, float source_alpha, float backdrop_alpha) {
  switch (mode) {
    case Mode::source: return {1, 0};
    case Mode::destination: return {0, 1};
    case Mode::source_over: return {1, 1 - source_alpha};
    case Mode::destination_over: return {1 - backdrop_alpha, 1};
    case Mode::source_in: return {backdrop_alpha, 0};
    case Mode::destination_in: return {0, source_alpha};
    case Mode::source_out: return {1 - backdrop_alpha, 0};
    case Mode::destination_out: return {0, 1 - source_alpha};
    case Mode::source_atop: return {backdrop_alpha, 1 - source_alpha};
    case Mode::destination_atop: return {1 - backdrop_alpha, source_alpha};
    case Mode::exclusive_or: return {1 - backdrop_alpha, 1 - source_alpha};
    case Mode::plus: return {1, 1};
    default: return {0, 0};
  }
}

float blend_channel(Mode mode, float source, float backdrop) {
  switch (mode) {
    case Mode::screen: return source + backdrop - source * backdrop;
    // NOLINTNEXTLINE(readability-suspicious-call-argument): overlay is hard light with the two swapped.
    case Mode::overlay: return blend_channel(Mode::hard_light, backdrop, source);
    case Mode::darken: return std::min(source, backdrop);
    case Mode::lighten: return std::max(source, backdrop);
    case Mode::color_dodge:
      return backdrop <= 0 ? 0 : source >= 1 ? 1 : std::min(1.0F, backdrop / (1 - source));
    case Mode::color_burn:
      return backdrop >= 1 ? 1 : source <= 0 ? 0 : 1 - std::min(1.0F, (1 - backdrop) / source);
    case Mode::hard_light:
      return source <= 0.5F ? 2 * source * backdrop : blend_channel(Mode::screen, 2 * source - 1, backdrop);
    case Mode::soft_light: {
      if (source <= 0.5F) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);
      const float lifted =
          backdrop <= 0.25F ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : std::sqrt(backdrop);
      return backdrop + (2 * source - 1) * (lifted - backdrop);
    }
    case Mode::difference: return std::abs(source - backdrop);
    case Mode::exclusion: return source + backdrop - 2 * source * backdrop;
    default: return source * backdrop;
  }
}

float luminosity_of(const Rgb& color) {
  return 0.3F * color[0] + 0.59F * color[1] + 0.11F * color[2];
}

Rgb with_luminosity_of(const Rgb& model, Rgb color) {
  const float luminosity = luminosity_of(model), shift = luminosity - luminosity_of(color);
  for (float& channel : color) channel += shift;
  const auto [low, high] = std::ranges::minmax(color);
  float factor = 1;
  if (low < 0 && low < luminosity) factor = luminosity / (luminosity - low);
  if (high > 1 && high > luminosity) factor = (1 - luminosity) / (high - luminosity);
  for (float& channel : color) channel = luminosity + (channel - luminosity) * factor;
  return color;
}

Rgb with_saturation_of(const Rgb& model, Rgb color) {
  const float saturation = std::ranges::max(model) - std::ranges::min(model);
  const auto [low, high] = std::ranges::minmax(color);
  for (float& channel : color) channel = high > low ? (channel - low) * saturation / (high - low) : 0;
  return color;
}

Rgb blend_colors(Mode mode, const Rgb& source, const Rgb& backdrop) {
  switch (mode) {
    case Mode::hue: return with_luminosity_of(backdrop, with_saturation_of(backdrop, source));
    case Mode::saturation: return with_luminosity_of(backdrop, with_saturation_of(source, backdrop));
    case Mode::color: return with_luminosity_of(backdrop, source);
    case Mode::luminosity: return with_luminosity_of(source, backdrop);
    default:
      return {blend_channel(mode, source[0], backdrop[0]), blend_channel(mode, source[1], backdrop[1]),
              blend_channel(mode, source[2], backdrop[2])};
  }
}

Rgb unpremultiplied(const Rgba& color) {
  return {color[0] / color[3], color[1] / color[3], color[2] / color[3]};
}

}  // namespace

// A blend mode gives what XOR does, plus the blended colour where both are.
Rgba composite(CompositeMode mode, const Rgba& source, const Rgba& backdrop) {
  const bool blends = mode > Mode::plus;
  const auto [of_source, of_backdrop] =
      porter_duff_factors(blends ? Mode::exclusive_or : mode, source[3], backdrop[3]);
  Rgba result;
  for (std::size_t i = 0; i < 4; ++i)
    result[i] = std::min(1.0F, source[i] * of_source + backdrop[i] * of_backdrop);
  if (const float both = source[3] * backdrop[3]; blends && both > 0) {
    const Rgb blended = blend_colors(mode, unpremultiplied(source), unpremultiplied(backdrop));
    for (std::size_t i = 0; i < 4; ++i) result[i] += both * (i < 3 ? blended[i] : 1);
  }
  return result;
}

}  // namespace smalti::fonts
