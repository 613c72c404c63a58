// color-mix(), by CSS Color 5, "Mixing Colors".
#include <algorithm>

#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

struct MixedColor {
  ColorValue color;
  std::optional<double> share;
};

MixedColor read_mixed_color(Scanner& in) {
  const auto accept_share = [&in]() -> std::optional<double> {
    const Token& token = in.peek();
    if (token.kind == Token::Kind::number && (token.text != "%" || token.number < 0 || token.number > 100))
      in.fail("a percentage from 0% to 100%");
    const std::optional<double> share = accept_amount(in);
    return share ? std::optional(std::clamp(*share, 0.0, 1.0)) : std::nullopt;
  };
  const std::optional<double> share = accept_share();
  const ColorValue color = in.need(accept_parsed_color(in), "a colour").value;
  return {color, share ? share : accept_share()};
}

}  // namespace

std::optional<Interpolation> accept_interpolation(Scanner& in) {
  constexpr Keyword<ColorSpace> rectangular[] = {{"oklab", ColorSpace::oklab}, {"lab", ColorSpace::lab}};
  constexpr Keyword<ColorSpace> polar[] = {{"oklch", ColorSpace::oklch},
                                           {"lch", ColorSpace::lch},
                                           {"hsl", ColorSpace::hsl},
                                           {"hwb", ColorSpace::hwb}};
  constexpr Keyword<HueMethod> methods[] = {{"shorter", HueMethod::shorter},
                                            {"longer", HueMethod::longer},
                                            {"increasing", HueMethod::increasing},
                                            {"decreasing", HueMethod::decreasing}};
  if (!in.accept("in")) return std::nullopt;
  if (const auto space = in.accept(rectangular)) return Interpolation{*space};
  const std::optional<ColorSpace> space = in.accept(polar);
  if (!space) return Interpolation{in.expect(predefined_color_spaces)};
  const std::optional<HueMethod> method = in.accept(methods);
  if (method && !in.accept("hue")) in.fail("");
  return Interpolation{*space, method.value_or(HueMethod::shorter)};
}

ColorValue read_color_mix(Scanner& in) {
  const std::optional<Interpolation> given = accept_interpolation(in);
  if (given) in.expect(',');
  const MixedColor first = read_mixed_color(in);
  in.expect(',');
  const MixedColor second = read_mixed_color(in);
  in.expect(')');

  const double first_share = first.share.value_or(1 - second.share.value_or(0.5));
  const double second_share = second.share.value_or(1 - first_share), total = first_share + second_share;
  const auto [space, hue] = given.value_or(Interpolation{});
  ColorValue color =
      mix_colors(first.color, second.color, total > 0 ? second_share / total : 0.5, space, hue);
  color.alpha *= std::min(total, 1.0);
  return color;
}

}  // namespace smalti::formats
