// The text properties that do not choose a font.
#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using LineStyle = TextDecoration::Style;

constexpr Keyword<TextAlign> alignments[] = {{"start", TextAlign::start},   {"end", TextAlign::end},
                                             {"left", TextAlign::left},     {"right", TextAlign::right},
                                             {"center", TextAlign::center}, {"justify", TextAlign::justify}};
constexpr Keyword<LegacyAlign> legacy_alignments[] = {{"-webkit-left", LegacyAlign::left},
                                                      {"-webkit-center", LegacyAlign::center},
                                                      {"-webkit-right", LegacyAlign::right}};

using AlignField = InheritedField<&InheritedStyle::align>;
using LegacyAlignField = InheritedField<&InheritedStyle::legacy_align>;

void parse_text_align(Scanner& in, Style& style) {
  constexpr TextAlign of_text[] = {TextAlign::start, TextAlign::left, TextAlign::center, TextAlign::right};
  const std::optional<LegacyAlign> legacy = in.accept(legacy_alignments);
  LegacyAlignField::set(style, legacy.value_or(LegacyAlign::none));
  AlignField::set(style, legacy ? of_text[static_cast<int>(*legacy)] : in.expect(alignments));
}

constexpr Keyword<bool> directions[] = {{"ltr", false}, {"rtl", true}};
constexpr Keyword<UnicodeBidi> bidi_modes[] = {{"normal", UnicodeBidi::normal},
                                               {"embed", UnicodeBidi::embed},
                                               {"isolate", UnicodeBidi::isolate},
                                               {"bidi-override", UnicodeBidi::bidi_override},
                                               {"isolate-override", UnicodeBidi::isolate_override},
                                               {"plaintext", UnicodeBidi::plaintext}};
constexpr Keyword<TextTransform> text_transforms[] = {{"none", TextTransform::none},
                                                      {"capitalize", TextTransform::capitalize},
                                                      {"uppercase", TextTransform::uppercase},
                                                      {"lowercase", TextTransform::lowercase},
                                                      {"full-width", TextTransform::full_width}};
constexpr Keyword<bool> skip_ink_modes[] = {{"auto", true}, {"all", true}, {"none", false}};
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
constexpr Keyword<LineStyle> line_styles[] = {{"solid", LineStyle::solid},
                                              {"double", LineStyle::double_line},
                                              {"dotted", LineStyle::dotted},
                                              {"dashed", LineStyle::dashed},
                                              {"wavy", LineStyle::wavy}};

double read_spacing(Scanner& in) {
  return in.accept("normal") ? 0 : read_length(in).of(in.context().em());
}

std::optional<TextAlign> read_last_alignment(Scanner& in) {
  return in.accept("auto") ? std::nullopt : std::optional(in.expect(alignments));
}

std::optional<Length> read_underline_offset(Scanner& in) {
  return in.accept("auto") ? std::nullopt : std::optional(read_length(in));
}

/// Whether it is dark. A page that offers both schemes follows the user.
bool read_color_scheme(Scanner& in) {
  bool light = false, dark = false;
  do {
    const Token name = in.peek();
    in.need(in.accept_text(Token::Kind::ident), "normal, light or dark");
    light = light || name.is(Token::Kind::ident, "light");
    dark = dark || name.is(Token::Kind::ident, "dark");
  } while (!in.at_item_end());
  return dark && (!light || (in.context().environment && in.context().environment->prefers_dark));
}

std::uint32_t read_line_clamp(Scanner& in) {
  if (in.accept("none")) return 0;
  const std::int32_t lines = in.need(accept_integer(in), "a number of lines or none");
  if (lines < 1) reject("it must be a whole number above zero");
  return static_cast<std::uint32_t>(lines);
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
  decoration.thickness = length ? std::optional(length->of(in.context().em())) : std::nullopt;
  return true;
}

void parse_decoration(Scanner& in, Style& style) {
  TextDecoration& decoration = style.inherited.text.edit().decoration;
  do {
    if (const auto line_style = in.accept(line_styles)) {
      decoration.style = *line_style;
    } else if (!accept_line(in, decoration) && !accept_thickness(in, decoration) &&
               !accept_once(in, decoration.color, accept_color)) {
      in.fail("a line, a style, a colour or a thickness");
    }
  } while (!in.at_item_end());
}

void parse_decoration_line(Scanner& in, Style& style) {
  TextDecoration& decoration = style.inherited.text.edit().decoration;
  decoration.underline = decoration.overline = decoration.line_through = false;
  do {
    if (!accept_line(in, decoration)) in.fail("");
  } while (!in.at_item_end());
}

std::optional<double> read_thickness(Scanner& in) {
  TextDecoration decoration;
  if (!accept_thickness(in, decoration)) in.fail("a length or auto");
  return decoration.thickness;
}

std::vector<TextShadow> read_text_shadows(Scanner& in) {
  if (in.accept("none")) return {};
  return read_list(in, [](Scanner& s) {
    const auto [shadow, has_color] = read_shadow(s, false);
    return TextShadow{has_color ? std::optional(shadow.color) : std::nullopt, shadow.offset,
                      shadow.blur_radius};
  });
}

void parse_text_stroke(Scanner& in, Style& style) {
  std::optional<double> width = accept_line_width(in);
  const std::optional<Color> color = width && in.at_item_end() ? std::nullopt : read_color_or_current(in);
  if (!width) width = accept_line_width(in);
  style.inherited.text.edit().stroke = {width.value_or(0), color};
}

/// Whether the stroke comes before the fill.
bool read_paint_order(Scanner& in) {
  enum class Part { fill, stroke, markers };
  constexpr Keyword<Part> parts[] = {
      {"fill", Part::fill}, {"stroke", Part::stroke}, {"markers", Part::markers}};
  std::optional<Part> first;
  if (!in.accept("normal")) {
    do {
      if (const Part part = in.expect(parts); !first && part != Part::markers) first = part;
    } while (!in.at_item_end());
  }
  return first == Part::stroke;
}

template <auto member>
using DecorationField = TextField<&TextStyle::decoration, member>;
using DecorationLineFields =
    Fields<DecorationField<&TextDecoration::underline>, DecorationField<&TextDecoration::overline>,
           DecorationField<&TextDecoration::line_through>>;

constexpr PropertyRow text_table[] = {
    inherited<InheritedField<&InheritedStyle::dark>, read_color_scheme>("color-scheme", "normal")
        .in(Phase::context),
    inherited<InheritedField<&InheritedStyle::right_to_left>, directions>("direction", "ltr")
        .in(Phase::context),
    inherited<TextField<&TextStyle::color>, read_color>("color", "canvastext").in(Phase::font),
    inherited<TextField<&TextStyle::letter_spacing>, read_spacing>("letter-spacing", "normal"),
    inherited<TextField<&TextStyle::word_spacing>, read_spacing>("word-spacing", "normal"),
    inherited<Fields<AlignField, LegacyAlignField>, parse_text_align>("text-align", "start"),
    inherited<TextField<&TextStyle::overflow_wrap>, wraps>("overflow-wrap", "normal"),
    alias("word-wrap", "overflow-wrap"),
    inherited<TextField<&TextStyle::word_break>, word_breaks>("word-break", "normal"),
    inherited<InheritedField<&InheritedStyle::align_last>, read_last_alignment>("text-align-last", "auto"),
    inherited<TextField<&TextStyle::transform>, text_transforms>("text-transform", "none"),
    longhand<Field<&Style::bidi>, bidi_modes>("unicode-bidi", "normal"),
    inherited<TextField<&TextStyle::hyphens>, hyphenations>("hyphens", "manual"),
    longhand<Field<&Style::ellipsis>, text_overflows>("text-overflow", "clip"),
    longhand<Field<&Style::max_lines>, read_line_clamp>("line-clamp", "none"),
    shorthand("text-decoration",
              "text-decoration-line text-decoration-style text-decoration-color text-decoration-thickness",
              parse_decoration),
    longhand<DecorationLineFields, parse_decoration_line>("text-decoration-line", "none"),
    longhand<DecorationField<&TextDecoration::style>, line_styles>("text-decoration-style", "solid"),
    longhand<DecorationField<&TextDecoration::color>, read_color_or_current>("text-decoration-color",
                                                                             "currentcolor"),
    longhand<DecorationField<&TextDecoration::thickness>, read_thickness>("text-decoration-thickness",
                                                                          "auto"),
    inherited<TextField<&TextStyle::skip_ink>, skip_ink_modes>("text-decoration-skip-ink", "auto"),
    inherited<TextField<&TextStyle::underline_offset>, read_underline_offset>("text-underline-offset",
                                                                              "auto"),
    inherited<TextField<&TextStyle::shadows>, read_text_shadows>("text-shadow", "none"),
    inherited<TextField<&TextStyle::fill_color>, read_color_or_current>("-webkit-text-fill-color",
                                                                        "currentcolor"),
    shorthand("-webkit-text-stroke", "-webkit-text-stroke-width -webkit-text-stroke-color",
              parse_text_stroke),
    inherited<TextField<&TextStyle::stroke, &TextStroke::width>, read_line_width>("-webkit-text-stroke-width",
                                                                                  "0"),
    inherited<TextField<&TextStyle::stroke, &TextStroke::color>, read_color_or_current>(
        "-webkit-text-stroke-color", "currentcolor"),
    inherited<TextField<&TextStyle::stroke_first>, read_paint_order>("paint-order", "normal"),
};

}  // namespace

std::span<const PropertyRow> text_rows() {
  return text_table;
}

}  // namespace smalti::formats
