// rgb(), hsl(), hwb(), lab(), lch(), oklab(), oklch() and color() of CSS Color 4, and their relative forms of
// CSS Color 5.
#include <algorithm>
#include <cmath>
#include <limits>

#include "css/values/math.hpp"
#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

struct Channel {
  std::string_view name;
  /// The value of 100%, or 0 for a hue.
  double full_scale;
  double least, most;
};

struct Notation {
  ColorSpace space;
  std::array<Channel, 3> channels;
  /// What a channel is divided by to give a coordinate.
  double divisor = 1;
};

/// Far outside every gamut, and small enough that no conversion overflows.
constexpr Channel open_channel(std::string_view name, double full_scale) {
  return {name, full_scale, -25 * full_scale, 25 * full_scale};
}

constexpr Channel bounded_channel(std::string_view name, double full_scale) {
  return {name, full_scale, 0, full_scale};
}

constexpr Channel hue_channel{"h", 0, 0, 0}, alpha_channel = bounded_channel("alpha", 1);
constexpr Notation rgb_notation{
    ColorSpace::srgb, {bounded_channel("r", 255), bounded_channel("g", 255), bounded_channel("b", 255)}, 255};
constexpr Notation hsl_notation{ColorSpace::hsl,
                                {hue_channel, bounded_channel("s", 100), bounded_channel("l", 100)}};

constexpr Keyword<Notation> notations[] = {
    {"rgb", rgb_notation},
    {"rgba", rgb_notation},
    {"hsl", hsl_notation},
    {"hsla", hsl_notation},
    {"hwb", {ColorSpace::hwb, {hue_channel, Channel{"w", 100, 0, 1e4}, Channel{"b", 100, 0, 1e4}}}},
    {"lab", {ColorSpace::lab, {bounded_channel("l", 100), open_channel("a", 125), open_channel("b", 125)}}},
    {"lch", {ColorSpace::lch, {bounded_channel("l", 100), Channel{"c", 150, 0, 3000}, hue_channel}}},
    {"oklab", {ColorSpace::oklab, {bounded_channel("l", 1), open_channel("a", 0.4), open_channel("b", 0.4)}}},
    {"oklch", {ColorSpace::oklch, {bounded_channel("l", 1), Channel{"c", 0.4, 0, 10}, hue_channel}}}};

Notation predefined_notation(ColorSpace space) {
  const bool is_xyz = space == ColorSpace::xyz_d65 || space == ColorSpace::xyz_d50;
  return {space,
          {open_channel(is_xyz ? "x" : "r", 1), open_channel(is_xyz ? "y" : "g", 1),
           open_channel(is_xyz ? "z" : "b", 1)}};
}

/// NaN for `none`. Also consumes a following comma.
double read_channel(Scanner& in, const Channel& channel, std::span<const Keyword<double>> names) {
  double value = std::numeric_limits<double>::quiet_NaN();
  if (!in.accept("none")) {
    const bool is_hue = channel.full_scale == 0;
    const MathRules rules{{Quantity::Type::number, {is_hue ? 360 : channel.full_scale}}, names};
    std::optional<Length> given = accept_quantity(in, Quantity::Type::number, rules);
    if (!given && is_hue) given = accept_quantity(in, Quantity::Type::angle, rules);
    value = in.need(given, "a number or a percentage").pixels;
    value = is_hue ? value - 360 * std::floor(value / 360) : std::clamp(value, channel.least, channel.most);
  }
  in.accept(',');
  return value;
}

/// The origin colour's channels, as the keywords of a relative colour give them.
std::array<Keyword<double>, 4> channels_of(const ColorValue& origin, const Notation& notation) {
  const auto present = [](double value) { return std::isnan(value) ? 0 : value; };
  const ColorValue color = origin.in(notation.space);
  std::array<Keyword<double>, 4> channels;
  for (std::size_t i = 0; i < 3; ++i)
    channels[i] = {notation.channels[i].name, present(color.coordinates[i]) * notation.divisor};
  channels[3] = {alpha_channel.name, present(color.alpha)};
  return channels;
}

}  // namespace

std::optional<ParsedColor> accept_color_function(Scanner& in) {
  std::optional<Notation> notation = in.accept(notations, Token::Kind::function);
  if (!notation && !in.accept_function("color")) return std::nullopt;
  const ColorSpace named = notation ? notation->space : ColorSpace::oklab;
  std::optional<ParsedColor> origin;
  if (in.accept("from")) origin = in.need(accept_parsed_color(in), "a colour");
  if (!notation) notation = predefined_notation(in.expect(predefined_color_spaces));

  std::array<Keyword<double>, 4> channels{};
  if (origin) channels = channels_of(origin->value, *notation);
  const auto names = std::span<const Keyword<double>>(channels).first(origin ? 4 : 0);
  ColorValue color{.space = notation->space, .alpha = origin ? channels[3].value : 1};
  for (std::size_t i = 0; i < 3; ++i)
    color.coordinates[i] = read_channel(in, notation->channels[i], names) / notation->divisor;
  if (in.accept('/') || !in.at_item_end()) color.alpha = read_channel(in, alpha_channel, names);
  in.expect(')');
  return ParsedColor{
      color, !origin && (named == ColorSpace::srgb || named == ColorSpace::hsl || named == ColorSpace::hwb)};
}

}  // namespace smalti::formats
