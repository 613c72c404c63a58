// `font` and its longhands.
#include <algorithm>

#include "css/style.hpp"

namespace smalti::formats {
namespace {

constexpr Keyword<double> sizes[] = {{"xx-small", 9}, {"x-small", 10}, {"small", 13},    {"medium", 16},
                                     {"large", 18},   {"x-large", 24}, {"xx-large", 32}, {"xxx-large", 48}};
constexpr Keyword<float> stretches[] = {
    {"ultra-condensed", 50},  {"extra-condensed", 62.5}, {"condensed", 75},       {"semi-condensed", 87.5},
    {"semi-expanded", 112.5}, {"expanded", 125},         {"extra-expanded", 150}, {"ultra-expanded", 200}};
constexpr Keyword<bool> variants[] = {{"normal", false}, {"small-caps", true}};

/// `em` and percentages are of the parent's size here.
double read_font_size(Scanner& in, Style& style) {
  style.inherited.has_font_size = true;
  const double parent = style.parent.text->size;
  if (const auto size = in.accept(sizes)) return *size;
  if (in.accept("larger")) return parent * 1.2;
  if (in.accept("smaller")) return parent / 1.2;
  const double own_em = in.context().em;
  in.set_em(parent);
  const double size = read_length(in, Sign::not_negative).of(parent);
  in.set_em(own_em);
  return std::clamp(size, 0.0, 1e9);
}

std::optional<float> accept_weight(Scanner& in, const Style& style) {
  const float parent = style.parent.text->weight;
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

std::optional<LineHeight> read_line_height(Scanner& in, double font_size) {
  if (in.accept("normal")) return std::nullopt;
  if (const auto factor = accept_number(in, Sign::not_negative)) return LineHeight{.factor = *factor};
  return LineHeight{.pixels = std::max(0.0, read_length(in, Sign::not_negative).of(font_size))};
}

std::string read_family(Scanner& in) {
  if (auto name = in.accept_text(Token::Kind::string)) return std::move(*name);
  if (in.peek().kind != Token::Kind::word) in.fail("the name of a font family");
  std::string name(in.take().text);
  // CSS requires quotes around a name such as Source Sans 3, but it is unambiguous without them.
  while (in.peek().kind == Token::Kind::word || in.peek().kind == Token::Kind::number) {
    (name += ' ') += in.spelling();
    in.take();
  }
  return name;
}

/// A bare number is the size in pixels, unless the size follows it.
bool at_bare_size(Scanner in) {
  return accept_number(in) && in.peek().kind != Token::Kind::number && !in.accept(sizes) &&
         !in.accept(stretches) && !in.accept(variants) && !accept_italic(in) &&
         in.peek().kind != Token::Kind::function;
}

void apply_font(Scanner& in, Style& style) {
  std::optional<bool> italic, small_caps;
  std::optional<float> weight, stretch;
  while (!at_bare_size(in) &&
         (in.accept("normal") || accept_once(in, italic, accept_italic) ||
          accept_once(in, weight, [&style](Scanner& s) { return accept_weight(s, style); }) ||
          accept_once(in, small_caps, [](Scanner& s) { return s.accept(variants); }) ||
          accept_once(in, stretch, [](Scanner& s) { return s.accept(stretches); }))) {
  }
  TextStyle& text = style.text();
  text.italic = italic.value_or(false);
  text.small_caps = small_caps.value_or(false);
  text.weight = weight.value_or(400);
  text.stretch = stretch.value_or(100);
  text.size = read_font_size(in, style);
  text.line_height = in.accept('/') ? read_line_height(in, in.context().em) : std::nullopt;
  text.families = read_list(in, read_family);
  text.features.clear();
  text.variations.clear();
}

std::vector<FontSetting> read_settings(Scanner& in, bool of_features) {
  if (in.accept("normal")) return {};
  return read_list(in, [of_features](Scanner& s) {
    // YAML strips the quotes from a lone "tnum", so an unquoted tag is accepted.
    const bool bare = s.peek().kind == Token::Kind::word;
    std::string tag =
        bare ? std::string(s.take().text) : s.need(s.accept_text(Token::Kind::string), "a tag in quotes");
    if (tag.size() != 4) reject("a tag has four letters, and " + quoted(tag) + " has not");
    constexpr Keyword<double> switches[] = {{"on", 1}, {"off", 0}};
    std::optional<double> value = of_features ? s.accept(switches) : read_number(s);
    if (!value) value = accept_number(s, Sign::not_negative);
    return FontSetting{std::move(tag), static_cast<float>(value.value_or(1))};
  });
}

void apply_stretch(Scanner& in, Style& style) {
  std::optional<float> stretch = in.accept("normal") ? 100 : in.accept(stretches);
  if (!stretch) stretch = static_cast<float>(in.need(accept_amount(in, 100), "a keyword or a percentage"));
  style.text().stretch = *stretch;
}

void apply_families(Scanner& in, Style& style) {
  TextStyle& text = style.text();
  text.families = read_list(in, read_family);
  const bool monospace = text.families.size() == 1 && equals_ignore_case(text.families[0], "monospace");
  if (!style.inherited.has_font_size) text.size = monospace ? 13 : 16;
}

constexpr Property font_table[] = {
    {"font", apply_font},
    {"font-family", apply_families},
    {"font-size", [](Scanner& in, Style& style) { style.text().size = read_font_size(in, style); }},
    {"font-weight",
     [](Scanner& in, Style& style) {
       style.text().weight =
           in.accept("normal") ? 400 : in.need(accept_weight(in, style), "a number or a keyword");
     }},
    {"font-style",
     [](Scanner& in, Style& style) {
       style.text().italic = !in.accept("normal") && in.need(accept_italic(in), "");
     }},
    {"font-stretch", apply_stretch},
    {"font-variant", [](Scanner& in, Style& style) { style.text().small_caps = in.expect(variants); }},
    {"font-variant-caps", [](Scanner& in, Style& style) { style.text().small_caps = in.expect(variants); }},
    {"font-feature-settings",
     [](Scanner& in, Style& style) { style.text().features = read_settings(in, true); }},
    {"font-variation-settings",
     [](Scanner& in, Style& style) { style.text().variations = read_settings(in, false); }},
    {"font-optical-sizing",
     [](Scanner& in, Style& style) {
       constexpr Keyword<bool> modes[] = {{"auto", true}, {"none", false}};
       style.text().optical_sizing = in.expect(modes);
     }},
    {"line-height",
     [](Scanner& in, Style& style) { style.text().line_height = read_line_height(in, in.context().em); }},
};

}  // namespace

std::span<const Property> font_properties() {
  return font_table;
}

}  // namespace smalti::formats
