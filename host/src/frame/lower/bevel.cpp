#include "frame/lower/bevel.hpp"

#include <algorithm>
#include <cmath>

namespace smalti::detail {
namespace {

Color webrender_bevel(Color color, bool lit) {
  const bool is_black = color.r == 0 && color.g == 0 && color.b == 0;
  if (is_black) return lit ? Color{0.7F, 0.7F, 0.7F, color.a} : Color{0.3F, 0.3F, 0.3F, color.a};
  constexpr float shade = 2.0F / 3;
  return lit ? color : Color{color.r * shade, color.g * shade, color.b * shade, color.a};
}

float relative_luminance(Color color) {
  const auto linear = [](float v) {
    return v <= 0.04045F ? v / 12.92F : std::pow((v + 0.055F) / 1.055F, 2.4F);
  };
  return 0.2126F * linear(color.r) + 0.7152F * linear(color.g) + 0.0722F * linear(color.b);
}

/// Adds to the colour's HSV value, and keeps its hue and saturation.
Color brightened(Color color, float by) {
  const float value = std::max({color.r, color.g, color.b}), wanted = std::clamp(value + by, 0.0F, 1.0F);
  if (value <= 0) return {wanted, wanted, wanted, color.a};
  return {color.r / value * wanted, color.g / value * wanted, color.b / value * wanted, color.a};
}

/// The faces are a step darker and a step lighter than the colour. Where there is no room for that, both are
/// lighter, or the lit one is the colour itself.
Color chromium_bevel(Color color, bool lit) {
  constexpr float step = 0.33F;
  const float luminance = relative_luminance(color);
  if (luminance <= relative_luminance(Color::rgb(0x202020))) return brightened(color, lit ? 2 * step : step);
  if (!lit) return brightened(color, -step);
  return luminance > relative_luminance(Color::rgb(0xebebeb)) ? color : brightened(color, step);
}

}  // namespace

Color bevel_color(Color color, bool lit, LineLook look) {
  return look == LineLook::chromium ? chromium_bevel(color, lit) : webrender_bevel(color, lit);
}

}  // namespace smalti::detail
