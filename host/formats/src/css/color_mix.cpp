// color-mix(), by CSS Color 5, "Mixing Colors".
#include <algorithm>
#include <cmath>

#include "css/values.hpp"

namespace smalti::formats {
namespace {

enum class HueMethod { shorter, longer, increasing, decreasing };

struct MixedColor {
  Color color;
  std::optional<double> share;
};

MixedColor read_mixed_color(Scanner& in) {
  const auto accept_share = [&in]() -> std::optional<double> {
    if (in.peek().kind != Token::Kind::number || in.peek().text != "%") return std::nullopt;
    if (in.peek().number < 0 || in.peek().number > 100) in.fail("a percentage from 0% to 100%");
    return in.take().number / 100;
  };
  const std::optional<double> share = accept_share();
  const Color color = read_color(in);
  return {color, share ? share : accept_share()};
}

/// In degrees, from one hue to another.
double hue_sweep(double from, double to, HueMethod method) {
  const double shorter = std::remainder(to - from, 360);
  switch (method) {
    case HueMethod::longer: return shorter > 0 ? shorter - 360 : shorter + 360;
    case HueMethod::increasing: return shorter < 0 ? shorter + 360 : shorter;
    case HueMethod::decreasing: return shorter > 0 ? shorter - 360 : shorter;
    default: return shorter;
  }
}

/// Premultiplied, except for the hue.
Color interpolate(ColorSpace space, HueMethod method, Color first, Color second, double t) {
  std::array<double, 3> a = color_coordinates(space, first), b = color_coordinates(space, second), mixed{};
  const double alpha = first.a + (second.a - first.a) * t;
  const double weight = alpha > 0 ? t * second.a / alpha : t;
  for (std::size_t i = 0; i < 3; ++i) mixed[i] = std::lerp(a[i], b[i], weight);
  if (space == ColorSpace::oklch) {
    // A grey has no hue, and takes the other colour's.
    constexpr double grey_chroma = 1e-4;
    if (a[1] < grey_chroma) a[2] = b[2];
    if (b[1] < grey_chroma) b[2] = a[2];
    mixed[2] = a[2] + t * hue_sweep(a[2], b[2], method);
  }
  return color_from(space, mixed, static_cast<float>(alpha));
}

}  // namespace

Color read_color_mix(Scanner& in) {
  constexpr Keyword<HueMethod> methods[] = {{"shorter", HueMethod::shorter},
                                            {"longer", HueMethod::longer},
                                            {"increasing", HueMethod::increasing},
                                            {"decreasing", HueMethod::decreasing}};
  ColorSpace space = ColorSpace::oklab;
  std::optional<HueMethod> method;
  if (in.accept("in")) {
    space = in.expect(color_spaces);
    if (space == ColorSpace::oklch) method = in.accept(methods);
    if (method && !in.accept("hue")) in.fail("");
    in.expect(',');
  }
  const MixedColor first = read_mixed_color(in);
  in.expect(',');
  const MixedColor second = read_mixed_color(in);
  in.expect(')');

  const double first_share = first.share.value_or(1 - second.share.value_or(0.5));
  const double second_share = second.share.value_or(1 - first_share), total = first_share + second_share;
  Color color = interpolate(space, method.value_or(HueMethod::shorter), first.color, second.color,
                            total > 0 ? second_share / total : 0.5);
  color.a *= static_cast<float>(std::min(total, 1.0));
  return color;
}

}  // namespace smalti::formats
