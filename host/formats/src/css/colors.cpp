#include <smalti/color_space.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "css/values.hpp"

namespace smalti::formats {
namespace {

enum class Notation { rgb, hsl, oklab, oklch };

constexpr Keyword<Notation> notations[] = {{"rgb", Notation::rgb},     {"rgba", Notation::rgb},
                                           {"hsl", Notation::hsl},     {"hsla", Notation::hsl},
                                           {"oklab", Notation::oklab}, {"oklch", Notation::oklch}};

float unit_range(double value) {
  return static_cast<float>(std::clamp(value, 0.0, 1.0));
}

Color read_hex(Scanner& in) {
  const std::string_view digits = in.peek().text;
  const std::size_t count = digits.size();
  std::uint32_t bits = 0;
  if ((count != 3 && count != 4 && count != 6 && count != 8) ||
      std::from_chars(digits.data(), digits.data() + digits.size(), bits, 16).ptr != digits.data() + count) {
    in.fail("3, 4, 6 or 8 hex digits");
  }
  in.take();
  const unsigned width = count < 6 ? 4 : 8, full = (1U << width) - 1;
  if (count % 3 == 0) bits = bits << width | full;
  const auto channel = [&](unsigned from_right) {
    return static_cast<float>(bits >> (from_right * width) & full) / static_cast<float>(full);
  };
  return {channel(3), channel(2), channel(1), channel(0)};
}

/// Also consumes a following comma. `full_scale` is the value of 100%.
double read_component(Scanner& in, double full_scale) {
  const double value =
      in.accept("none") ? 0 : in.need(accept_amount(in, full_scale), "a number or a percentage");
  in.accept(',');
  return value;
}

double read_hue(Scanner& in) {
  const std::optional<double> degrees = accept_angle(in);
  if (!degrees) return read_component(in, 360);
  in.accept(',');
  return *degrees;
}

Color from_hsl(double hue, double saturation, double lightness) {
  const double half_chroma = saturation * std::min(lightness, 1 - lightness);
  const auto channel = [&](double peak_hue) {
    const double distance = std::abs(std::remainder(hue - peak_hue, 360));
    return unit_range(lightness + half_chroma * std::clamp((90 - distance) / 30, -1.0, 1.0));
  };
  return {channel(0), channel(120), channel(240)};
}

Color read_channels(Scanner& in, Notation notation) {
  if (notation == Notation::rgb) {
    const auto channel = [&in] { return unit_range(read_component(in, 255) / 255); };
    return Color{channel(), channel(), channel()};
  }
  if (notation == Notation::hsl) {
    const double hue = read_hue(in);
    const double saturation = unit_range(read_component(in, 100) / 100);
    return from_hsl(hue, saturation, unit_range(read_component(in, 100) / 100));
  }
  const double lightness = unit_range(read_component(in, 1));
  const auto axis = [&in] { return std::clamp(read_component(in, 0.4), -10.0, 10.0); };
  if (notation == Notation::oklab) return color_from(ColorSpace::oklab, {lightness, axis(), axis()});
  return color_from(ColorSpace::oklch, {lightness, std::max(axis(), 0.0), read_hue(in)});
}

}  // namespace

std::optional<Color> accept_color(Scanner& in) {
  if (in.peek().kind == Token::Kind::hash) return read_hex(in);
  if (const auto notation = in.accept(notations, Token::Kind::function)) {
    Color color = read_channels(in, *notation);
    if (in.accept('/') || in.peek().kind == Token::Kind::number) color.a = unit_range(read_component(in, 1));
    in.expect(')');
    return color;
  }
  if (in.accept_function("color-mix")) return read_color_mix(in);
  if (in.accept("transparent")) return transparent;
  if (in.accept("currentcolor")) return in.context().current_color;
  const std::optional<Color> color = named_color(in);
  if (color) in.take();
  return color;
}

Color read_color(Scanner& in) {
  return in.need(accept_color(in), "a colour");
}

bool at_oklab_color(const Scanner& in) {
  const Token& token = in.peek();
  return token.kind == Token::Kind::function &&
         (equals_ignore_case(token.text, "oklab") || equals_ignore_case(token.text, "oklch") ||
          equals_ignore_case(token.text, "color-mix"));
}

ParsedShadow read_shadow(Scanner& in, bool of_box) {
  Shadow shadow;
  std::optional<Color> color;
  bool placed = false;
  while (!in.at_item_end()) {
    if (of_box && !shadow.inset && in.accept("inset")) {
      shadow.inset = true;
    } else if (!accept_once(in, color, accept_color)) {
      if (placed) in.fail("a colour or the end of the shadow");
      shadow.offset = {read_pixels(in), read_pixels(in)};
      shadow.blur_radius = accept_pixels(in, Sign::not_negative).value_or(0);
      shadow.spread = of_box ? accept_pixels(in).value_or(0) : 0;
      placed = true;
    }
  }
  if (!placed) in.fail("the shadow's offsets");
  shadow.color = color.value_or(in.context().current_color);
  return {shadow, color.has_value()};
}

}  // namespace smalti::formats
