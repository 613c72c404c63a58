// The text properties that do not choose a font.
#include <algorithm>
#include <cmath>

#include "css/style.hpp"

namespace smalti::formats {
namespace {

using Line = TextDecoration::Style;

constexpr Keyword<TextAlign> alignments[] = {{"start", TextAlign::start},   {"end", TextAlign::end},
                                             {"left", TextAlign::left},     {"right", TextAlign::right},
                                             {"center", TextAlign::center}, {"justify", TextAlign::justify}};
constexpr Keyword<bool> directions[] = {{"ltr", false}, {"rtl", true}};
constexpr Keyword<WhiteSpace> white_spaces[] = {
    {"normal", WhiteSpace::normal},     {"nowrap", WhiteSpace::nowrap},
    {"pre", WhiteSpace::pre},           {"pre-wrap", WhiteSpace::pre_wrap},
    {"pre-line", WhiteSpace::pre_line}, {"break-spaces", WhiteSpace::break_spaces}};
constexpr Keyword<OverflowWrap> wraps[] = {{"normal", OverflowWrap::normal},
                                           {"break-word", OverflowWrap::break_word},
                                           {"anywhere", OverflowWrap::anywhere}};
constexpr Keyword<WordBreak> word_breaks[] = {{"normal", WordBreak::normal},
                                              {"break-all", WordBreak::break_all},
                                              {"keep-all", WordBreak::keep_all},
                                              {"break-word", WordBreak::break_word}};
constexpr Keyword<Hyphens> hyphenations[] = {
    {"none", Hyphens::none}, {"manual", Hyphens::manual}, {"auto", Hyphens::automatic}};
constexpr Keyword<bool> text_overflows[] = {{"clip", false}, {"ellipsis", true}};
constexpr Keyword<Line> line_styles[] = {{"solid", Line::solid},
                                         {"double", Line::double_line},
                                         {"dotted", Line::dotted},
                                         {"dashed", Line::dashed},
                                         {"wavy", Line::wavy}};

double read_spacing(Scanner& in) {
  return in.accept("normal") ? 0 : read_length(in).of(in.context().em);
}

void apply_color(Scanner& in, Style& style) {
  style.text().color = in.accept("currentcolor") ? style.parent.text->color : read_color(in);
}

void apply_line_clamp(Scanner& in, Style& style) {
  style.max_lines = 0;
  if (in.accept("none")) return;
  const double lines = in.need(accept_number(in), "a number of lines or none");
  if (lines < 1 || lines != std::floor(lines)) reject("it must be a whole number above zero");
  style.max_lines = static_cast<std::uint32_t>(std::min(lines, 1e9));
}

bool accept_line(Scanner& in, TextDecoration& decoration) {
  constexpr Keyword<bool TextDecoration::*> lines[] = {{"underline", &TextDecoration::underline},
                                                       {"overline", &TextDecoration::overline},
                                                       {"line-through", &TextDecoration::line_through}};
  const auto line = in.accept(lines);
  if (line) decoration.*(*line) = true;
  return line || in.accept("none");
}

bool accept_thickness(Scanner& in, TextDecoration& decoration) {
  const std::optional<Length> length = accept_length(in, Sign::not_negative);
  if (!length && !in.accept("auto")) return false;
  decoration.thickness = length ? std::optional(length->of(in.context().em)) : std::nullopt;
  return true;
}

void apply_decoration(Scanner& in, Style& style) {
  TextDecoration& decoration = style.text().decoration = {};
  do {
    if (const auto line_style = in.accept(line_styles)) {
      decoration.style = *line_style;
    } else if (!accept_line(in, decoration) && !accept_thickness(in, decoration) &&
               !accept_once(in, decoration.color, accept_color)) {
      in.fail("a line, a style, a colour or a thickness");
    }
  } while (!in.at_item_end());
}

void apply_decoration_line(Scanner& in, Style& style) {
  TextDecoration& decoration = style.text().decoration;
  decoration.underline = decoration.overline = decoration.line_through = false;
  do {
    if (!accept_line(in, decoration)) in.fail("");
  } while (!in.at_item_end());
}

void apply_text_shadows(Scanner& in, Style& style) {
  style.text().shadows.clear();
  if (in.accept("none")) return;
  style.text().shadows = read_list(in, [](Scanner& s) {
    const auto [shadow, has_color] = read_shadow(s, false);
    return TextShadow{has_color ? std::optional(shadow.color) : std::nullopt, shadow.offset,
                      shadow.blur_radius};
  });
}

/// `currentcolor` stays unset, so that it follows a descendant's colour.
std::optional<Color> read_own_color(Scanner& in) {
  return in.accept("currentcolor") ? std::nullopt : std::optional(read_color(in));
}

std::optional<double> accept_stroke_width(Scanner& in) {
  constexpr Keyword<double> widths[] = {{"thin", 1}, {"medium", 3}, {"thick", 5}};
  if (const auto width = in.accept(widths)) return width;
  return accept_pixels(in, Sign::not_negative);
}

void apply_text_stroke(Scanner& in, Style& style) {
  std::optional<double> width = accept_stroke_width(in);
  const std::optional<Color> color = width && in.at_item_end() ? std::nullopt : read_own_color(in);
  if (!width) width = accept_stroke_width(in);
  style.text().stroke = {width.value_or(0), color};
}

void apply_paint_order(Scanner& in, Style& style) {
  enum class Part { fill, stroke, markers };
  constexpr Keyword<Part> parts[] = {
      {"fill", Part::fill}, {"stroke", Part::stroke}, {"markers", Part::markers}};
  std::optional<Part> first;
  if (!in.accept("normal")) {
    do {
      if (const Part part = in.expect(parts); !first && part != Part::markers) first = part;
    } while (!in.at_item_end());
  }
  style.text().stroke_first = first == Part::stroke;
}

constexpr Property text_table[] = {
    {"color", apply_color},
    {"letter-spacing", [](Scanner& in, Style& style) { style.text().letter_spacing = read_spacing(in); }},
    {"word-spacing", [](Scanner& in, Style& style) { style.text().word_spacing = read_spacing(in); }},
    {"text-align", [](Scanner& in, Style& style) { style.inherited.align = in.expect(alignments); }},
    {"direction", [](Scanner& in, Style& style) { style.inherited.right_to_left = in.expect(directions); }},
    {"white-space", [](Scanner& in, Style& style) { style.text().white_space = in.expect(white_spaces); }},
    {"overflow-wrap", [](Scanner& in, Style& style) { style.text().overflow_wrap = in.expect(wraps); }},
    {"hyphens", [](Scanner& in, Style& style) { style.text().hyphens = in.expect(hyphenations); }},
    {"text-overflow", [](Scanner& in, Style& style) { style.ellipsis = in.expect(text_overflows); }},
    {"line-clamp", apply_line_clamp},
    {"text-decoration", apply_decoration},
    {"text-decoration-line", apply_decoration_line},
    {"text-decoration-style",
     [](Scanner& in, Style& style) { style.text().decoration.style = in.expect(line_styles); }},
    {"text-decoration-color",
     [](Scanner& in, Style& style) { style.text().decoration.color = read_color(in); }},
    {"text-decoration-thickness",
     [](Scanner& in, Style& style) {
       if (!accept_thickness(in, style.text().decoration)) in.fail("a length or auto");
     }},
    {"text-shadow", apply_text_shadows},
    {"word-break", [](Scanner& in, Style& style) { style.text().word_break = in.expect(word_breaks); }},
    {"-webkit-text-fill-color",
     [](Scanner& in, Style& style) { style.text().fill_color = read_own_color(in); }},
    {"-webkit-text-stroke", apply_text_stroke},
    {"-webkit-text-stroke-width",
     [](Scanner& in, Style& style) {
       style.text().stroke.width = in.need(accept_stroke_width(in), "a width");
     }},
    {"-webkit-text-stroke-color",
     [](Scanner& in, Style& style) { style.text().stroke.color = read_own_color(in); }},
    {"paint-order", apply_paint_order},
};

}  // namespace

std::span<const Property> text_properties() {
  return text_table;
}

}  // namespace smalti::formats
