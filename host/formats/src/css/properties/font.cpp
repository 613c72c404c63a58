// `font` and its longhands.
#include <algorithm>

#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

constexpr Keyword<FontSize> sizes[] = {{"xx-small", {9, 9}},   {"x-small", {10, 10}},  {"small", {13, 12}},
                                       {"medium", {16, 13}},   {"large", {18, 16}},    {"x-large", {24, 20}},
                                       {"xx-large", {32, 26}}, {"xxx-large", {48, 39}}};
constexpr Keyword<float> stretches[] = {
    {"ultra-condensed", 50},  {"extra-condensed", 62.5}, {"condensed", 75},       {"semi-condensed", 87.5},
    {"semi-expanded", 112.5}, {"expanded", 125},         {"extra-expanded", 150}, {"ultra-expanded", 200}};
constexpr Keyword<bool> variants[] = {{"normal", false}, {"small-caps", true}};

const InheritedStyle& parent_of(const Scanner& in) {
  static const InheritedStyle initial;
  return in.context().parent ? in.context().parent->inherited : initial;
}

/// In this phase, `em` is still the parent's size.
FontSize read_font_size(Scanner& in) {
  constexpr double max_size = 1e9;
  const auto scaled = [parent = parent_of(in).font_size, max_size](double factor) {
    return FontSize{std::min(parent.proportional * factor, max_size),
                    std::min(parent.monospace * factor, max_size)};
  };
  if (const auto size = in.accept(sizes)) return *size;
  if (in.accept("larger")) return scaled(1.2);
  if (in.accept("smaller")) return scaled(1 / 1.2);
  const Token token = in.peek();
  const double size = std::clamp(read_extent(in).of(in.context().em()), 0.0, max_size);
  if (token.is(Token::Kind::number, "em")) return scaled(token.number);
  return token.is(Token::Kind::number, "%") ? scaled(token.number / 100) : FontSize{size, size};
}

std::optional<float> accept_weight(Scanner& in) {
  const float parent = parent_of(in).text->weight;
  if (in.accept("bold")) return 700.0F;
  if (in.accept("bolder")) return parent < 350 ? 400 : parent < 550 ? 700 : std::max(parent, 900.0F);
  if (in.accept("lighter")) return parent < 550 ? std::min(parent, 100.0F) : parent < 750 ? 400 : 700;
  const std::optional<double> weight = accept_number(in);
  if (!weight) return std::nullopt;
  if (*weight < 1 || *weight > 1000) reject("a weight lies between 1 and 1000");
  return static_cast<float>(*weight);
}

std::optional<bool> accept_italic(Scanner& in) {
  if (in.accept("italic")) return true;
  if (!in.accept("oblique")) return std::nullopt;
  return accept_angle(in).value_or(14) != 0;
}

std::optional<LineHeight> read_line_height(Scanner& in) {
  if (in.accept("normal")) return std::nullopt;
  if (const auto factor = accept_number(in, Sign::not_negative)) return LineHeight{.factor = *factor};
  return LineHeight{.pixels = std::max(0.0, read_length(in, Sign::not_negative).of(in.context().em()))};
}

std::string read_family(Scanner& in) {
  if (auto name = in.accept_text(Token::Kind::string)) return std::move(*name);
  if (in.peek().kind != Token::Kind::ident) in.fail("the name of a font family");
  std::string name = in.take().value();
  // CSS requires quotes around a name such as Source Sans 3, but it is unambiguous without them.
  while (in.peek().kind == Token::Kind::ident || in.peek().kind == Token::Kind::number) {
    (name += ' ') += in.spelling();
    in.take();
  }
  return name;
}

/// A bare number is the size in pixels, unless the size follows it.
bool at_bare_size(Scanner in) {
  if (in.peek().kind == Token::Kind::number && in.peek().number == 0) return true;
  return accept_number(in) && in.peek().kind != Token::Kind::number && !in.accept(sizes) &&
         !in.accept(stretches) && !in.accept(variants) && !accept_italic(in) &&
         in.peek().kind != Token::Kind::function;
}

void parse_font(Scanner& in, Style& style) {
  std::optional<bool> italic, small_caps;
  std::optional<float> weight, stretch;
  while (!at_bare_size(in) && (in.accept("normal") || accept_once(in, italic, accept_italic) ||
                               accept_once(in, weight, accept_weight) ||
                               accept_once(in, small_caps, [](Scanner& s) { return s.accept(variants); }) ||
                               accept_once(in, stretch, [](Scanner& s) { return s.accept(stretches); }))) {
  }
  TextStyle& text = style.inherited.text.edit();
  text.italic = italic.value_or(false);
  text.small_caps = small_caps.value_or(false);
  text.weight = weight.value_or(400);
  text.stretch = stretch.value_or(100);
  style.inherited.font_size = read_font_size(in);
  if (in.accept('/')) text.line_height = read_line_height(in);
  text.families = read_list(in, read_family);
}

template <bool of_features>
std::vector<FontSetting> read_settings(Scanner& in) {
  if (in.accept("normal")) return {};
  return read_list(in, [](Scanner& s) {
    // YAML strips the quotes from a lone "tnum", so an unquoted tag is accepted.
    const bool bare = s.peek().kind == Token::Kind::ident;
    std::string tag =
        bare ? std::string(s.take().text) : s.need(s.accept_text(Token::Kind::string), "a tag in quotes");
    if (tag.size() != 4) reject("a tag has four letters, and " + quoted(tag) + " has not");
    constexpr Keyword<double> switches[] = {{"on", 1}, {"off", 0}};
    std::optional<double> value = of_features ? s.accept(switches) : read_number(s);
    if (!value) value = accept_number(s, Sign::not_negative);
    return FontSetting{std::move(tag), static_cast<float>(value.value_or(1))};
  });
}

float read_weight(Scanner& in) {
  return in.accept("normal") ? 400 : in.need(accept_weight(in), "a number or a keyword");
}

bool read_italic(Scanner& in) {
  return !in.accept("normal") && in.need(accept_italic(in), "");
}

float read_stretch(Scanner& in) {
  const std::optional<float> stretch = in.accept("normal") ? 100 : in.accept(stretches);
  return stretch ? *stretch
                 : static_cast<float>(in.need(accept_amount(in, 100), "a keyword or a percentage"));
}

constexpr Keyword<bool> optical_sizings[] = {{"auto", true}, {"none", false}};

template <auto member, auto& read>
constexpr PropertyRow font_row(std::string_view name, std::string_view initial) {
  return inherited<TextField<member>, read>(name, initial).in(Phase::font);
}

constexpr PropertyRow font_table[] = {
    shorthand("font",
              "font-family font-size font-weight font-style font-stretch font-variant font-feature-settings "
              "font-variation-settings font-optical-sizing font-kerning line-height",
              parse_font),
    font_row<&TextStyle::families, read_list_of<read_family>>("font-family", "sans-serif"),
    inherited<InheritedField<&InheritedStyle::font_size>, read_font_size>("font-size", "medium")
        .in(Phase::font),
    font_row<&TextStyle::weight, read_weight>("font-weight", "normal"),
    font_row<&TextStyle::italic, read_italic>("font-style", "normal"),
    font_row<&TextStyle::stretch, read_stretch>("font-stretch", "normal"),
    alias("font-width", "font-stretch"),
    font_row<&TextStyle::features, read_settings<true>>("font-feature-settings", "normal"),
    font_row<&TextStyle::variations, read_settings<false>>("font-variation-settings", "normal"),
    font_row<&TextStyle::optical_sizing, optical_sizings>("font-optical-sizing", "auto"),
    font_row<&TextStyle::line_height, read_line_height>("line-height", "normal").in(Phase::line_height),
};

}  // namespace

std::span<const PropertyRow> font_rows() {
  return font_table;
}

}  // namespace smalti::formats
