// Flex containers and items, and CSS Box Alignment 3, which grids and blocks share.
#include "css/properties/layout_rows.hpp"

namespace smalti::formats {
namespace {

constexpr Keyword<FlexDirection> flex_directions[] = {{"row", FlexDirection::row},
                                                      {"row-reverse", FlexDirection::row_reverse},
                                                      {"column", FlexDirection::column},
                                                      {"column-reverse", FlexDirection::column_reverse}};
constexpr Keyword<FlexWrap> flex_wraps[] = {
    {"nowrap", FlexWrap::nowrap}, {"wrap", FlexWrap::wrap}, {"wrap-reverse", FlexWrap::wrap_reverse}};

double read_flex_factor(Scanner& in) {
  return read_number(in, Sign::not_negative);
}

std::int32_t read_order(Scanner& in) {
  return in.need(accept_integer(in), "a whole number");
}

std::optional<Dimension> accept_flex_basis(Scanner& in) {
  if (in.accept("auto")) return Dimension::automatic;
  return in.accept("content") ? Dimension::content : accept_dimension(in);
}

Dimension read_flex_basis(Scanner& in) {
  return in.need(accept_flex_basis(in), "a length or a keyword such as auto");
}

/// A bare number is a factor, unless two have come before it.
void parse_flex(Scanner& in, Style& style) {
  LayoutStyle& layout = style.layout.edit();
  if (in.accept("none")) {
    layout.flex_shrink = 0;
    return;
  }
  std::optional<Dimension> basis;
  std::optional<double> grow = accept_number(in, Sign::not_negative);
  if (!grow) {
    basis = in.need(accept_flex_basis(in), "a number, a length, auto or none");
    grow = accept_number(in, Sign::not_negative);
  }
  layout.flex_grow = grow.value_or(1);
  layout.flex_shrink = grow ? accept_number(in, Sign::not_negative).value_or(1) : 1;
  layout.flex_basis = basis ? *basis : accept_flex_basis(in).value_or(zero_percent);
}

void parse_flex_flow(Scanner& in, Style& style) {
  std::optional<FlexDirection> direction;
  std::optional<FlexWrap> wrap;
  while (accept_once(in, direction, [](Scanner& s) { return s.accept(flex_directions); }) ||
         accept_once(in, wrap, [](Scanner& s) { return s.accept(flex_wraps); })) {
  }
  if (!direction && !wrap) in.fail("");
  style.layout.edit().flex_direction = direction.value_or(FlexDirection::row);
  style.layout.edit().flex_wrap = wrap.value_or(FlexWrap::nowrap);
}

std::optional<Length> read_gap(Scanner& in) {
  if (in.accept("normal")) return std::nullopt;
  return read_extent(in);
}

/// What an alignment property places.
enum class Subject : std::uint8_t { content, items, self };

std::optional<Alignment> accept_baseline(Scanner& in) {
  constexpr Keyword<Alignment::Kind> sides[] = {{"first", Alignment::baseline},
                                                {"last", Alignment::last_baseline}};
  const std::optional<Alignment::Kind> side = in.accept(sides);
  if (in.accept("baseline")) return side.value_or(Alignment::baseline);
  if (side) in.fail("baseline");
  return std::nullopt;
}

template <Subject subject, bool is_justify>
Alignment read_alignment(Scanner& in) {
  using Kind = Alignment::Kind;
  constexpr Keyword<Kind> defaults[] = {{"normal", Kind::normal}, {"stretch", Kind::stretch}};
  constexpr Keyword<Kind> distributions[] = {{"space-between", Kind::space_between},
                                             {"space-around", Kind::space_around},
                                             {"space-evenly", Kind::space_evenly}};
  constexpr Keyword<Kind> places[] = {{"center", Kind::center},
                                      {"start", Kind::start},
                                      {"end", Kind::end},
                                      {"flex-start", Kind::flex_start},
                                      {"flex-end", Kind::flex_end}};
  constexpr Keyword<Kind> own_sides[] = {{"self-start", Kind::self_start}, {"self-end", Kind::self_end}};
  constexpr Keyword<Kind> line_sides[] = {{"left", Kind::left}, {"right", Kind::right}};
  constexpr Keyword<Alignment::Safety> safeties[] = {{"safe", Alignment::Safety::safe},
                                                     {"unsafe", Alignment::Safety::unsafe}};

  if (subject == Subject::self && in.accept("auto")) return Kind::automatic;
  if (subject == Subject::items && is_justify && in.accept("legacy") && in.at_end()) return Kind::normal;
  std::optional<Alignment> whole = in.accept(defaults);
  if (!whole && subject == Subject::content) whole = in.accept(distributions);
  if (!whole && !(subject == Subject::content && is_justify)) whole = accept_baseline(in);
  if (whole) return *whole;

  const Alignment::Safety safety = in.accept(safeties).value_or(Alignment::Safety::unspecified);
  std::optional<Kind> kind = in.accept(places);
  if (!kind && subject != Subject::content) kind = in.accept(own_sides);
  if (!kind && is_justify) kind = in.accept(line_sides);
  return {in.need(kind, ""), safety};
}

/// `justify-content` has no baselines, so one in both places leaves it at `start`.
void parse_place_content(Scanner& in, Style& style) {
  LayoutStyle& layout = style.layout.edit();
  layout.align_content = read_alignment<Subject::content, false>(in);
  const Alignment::Kind kind = layout.align_content.kind;
  const bool is_baseline = kind == Alignment::baseline || kind == Alignment::last_baseline;
  layout.justify_content = !in.at_end()  ? read_alignment<Subject::content, true>(in)
                           : is_baseline ? Alignment::start
                                         : layout.align_content;
}

template <auto member, Subject subject, bool is_justify>
constexpr PropertyRow alignment_row(std::string_view name) {
  return longhand<LayoutField<member>, read_alignment<subject, is_justify>>(
      name, subject == Subject::self ? "auto" : "normal");
}

constexpr PropertyRow flex_table[] = {
    shorthand("flex-flow", "flex-direction flex-wrap", parse_flex_flow),
    longhand<LayoutField<&LayoutStyle::flex_direction>, flex_directions>("flex-direction", "row"),
    longhand<LayoutField<&LayoutStyle::flex_wrap>, flex_wraps>("flex-wrap", "nowrap"),
    shorthand("flex", "flex-grow flex-shrink flex-basis", parse_flex),
    longhand<LayoutField<&LayoutStyle::flex_grow>, read_flex_factor>("flex-grow", "0"),
    longhand<LayoutField<&LayoutStyle::flex_shrink>, read_flex_factor>("flex-shrink", "1"),
    longhand<LayoutField<&LayoutStyle::flex_basis>, read_flex_basis>("flex-basis", "auto"),
    longhand<LayoutField<&LayoutStyle::order>, read_order>("order", "0"),

    pair_of("gap", "row-gap column-gap"),
    longhand<LayoutField<&LayoutStyle::row_gap>, read_gap>("row-gap", "normal"),
    longhand<LayoutField<&LayoutStyle::column_gap>, read_gap>("column-gap", "normal"),
    alias("grid-gap", "gap"),
    alias("grid-row-gap", "row-gap"),
    alias("grid-column-gap", "column-gap"),

    shorthand("place-content", "align-content justify-content", parse_place_content),
    alignment_row<&LayoutStyle::align_content, Subject::content, false>("align-content"),
    alignment_row<&LayoutStyle::justify_content, Subject::content, true>("justify-content"),
    pair_of("place-items", "align-items justify-items"),
    alignment_row<&LayoutStyle::align_items, Subject::items, false>("align-items"),
    alignment_row<&LayoutStyle::justify_items, Subject::items, true>("justify-items"),
    pair_of("place-self", "align-self justify-self"),
    alignment_row<&LayoutStyle::align_self, Subject::self, false>("align-self"),
    alignment_row<&LayoutStyle::justify_self, Subject::self, true>("justify-self"),
};

}  // namespace

std::span<const PropertyRow> flex_rows() {
  return flex_table;
}

}  // namespace smalti::formats
