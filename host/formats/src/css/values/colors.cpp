#include <charconv>

#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

std::optional<Color> hex_color(std::string_view digits) {
  const std::size_t count = digits.size();
  const char *first = digits.data(), *last = first + count;
  std::uint32_t bits = 0;
  if ((count != 3 && count != 4 && count != 6 && count != 8) ||
      std::from_chars(first, last, bits, 16).ptr != last) {
    return std::nullopt;
  }
  const unsigned width = count < 6 ? 4 : 8, full = (1U << width) - 1;
  if (count % 3 == 0) bits = bits << width | full;
  const auto channel = [&](unsigned from_right) {
    return static_cast<float>(bits >> (from_right * width) & full) / static_cast<float>(full);
  };
  return Color{channel(3), channel(2), channel(1), channel(0)};
}

/// A colour of one token.
std::optional<Color> accept_simple_color(Scanner& in) {
  if (in.accept("transparent")) return transparent;
  if (in.accept("currentcolor")) return in.context().current_color;
  const std::optional<Color> color = in.peek().kind == Token::Kind::hash
                                         ? in.need(hex_color(in.peek().text), "3, 4, 6 or 8 hex digits")
                                         : named_color(in);
  if (color) in.take();
  return color;
}

ParsedColor read_parsed_color(Scanner& in) {
  return in.need(accept_parsed_color(in), "a colour");
}

}  // namespace

std::optional<ParsedColor> accept_parsed_color(Scanner& in) {
  if (in.peek().kind != Token::Kind::function) {
    const std::optional<Color> color = accept_simple_color(in);
    return color ? std::optional(ParsedColor{ColorValue::of(*color)}) : std::nullopt;
  }
  if (in.accept_function("color-mix")) return ParsedColor{read_color_mix(in), false};
  if (!in.accept_function("light-dark")) return accept_color_function(in);
  const ParsedColor light = read_parsed_color(in);
  in.expect(',');
  const ParsedColor dark = read_parsed_color(in);
  in.expect(')');
  return in.context().dark ? dark : light;
}

std::optional<Color> accept_color(Scanner& in) {
  if (in.peek().kind != Token::Kind::function) return accept_simple_color(in);
  const std::optional<ParsedColor> color = accept_parsed_color(in);
  return color ? std::optional(color->value.to_color()) : std::nullopt;
}

Color read_color(Scanner& in) {
  if (const std::optional<Color> color = accept_color(in)) return *color;
  const bool is_hashless = in.context().dialect == Dialect::quirks && in.spelling().size() % 3 == 0;
  const Color color = in.need(is_hashless ? hex_color(in.spelling()) : std::nullopt, "a colour");
  in.take();
  return color;
}

std::optional<Color> read_color_or_current(Scanner& in) {
  return in.accept("currentcolor") ? std::nullopt : std::optional(read_color(in));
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
