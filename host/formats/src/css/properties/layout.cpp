// Display, positioning, sizes and margins.
#include "css/properties/layout_rows.hpp"

namespace smalti::formats {
namespace {

using Position = Box::Position;

constexpr Keyword<Display> one_word_displays[] = {
    {"none", Display::none},
    {"contents", Display::contents},
    {"inline-block", Display::inline_block},
    {"inline-flex", Display::inline_flex},
    {"inline-grid", Display::inline_grid},
    {"inline-table", Display::inline_table},
    {"table-row-group", Display::table_row_group},
    {"table-header-group", Display::table_header_group},
    {"table-footer-group", Display::table_footer_group},
    {"table-row", Display::table_row},
    {"table-cell", Display::table_cell},
    {"table-column-group", Display::table_column_group},
    {"table-column", Display::table_column},
    {"table-caption", Display::table_caption},
};

/// For an inner display type: the value with `block` outside, and that with `inline`.
struct DisplayPair {
  Display block, inline_level;
};
constexpr DisplayPair flow_display{Display::block, Display::inline_flow};
constexpr Keyword<DisplayPair> inner_displays[] = {{"flow", flow_display},
                                                   {"flow-root", {Display::flow_root, Display::inline_block}},
                                                   {"flex", {Display::flex, Display::inline_flex}},
                                                   {"grid", {Display::grid, Display::inline_grid}},
                                                   {"table", {Display::table, Display::inline_table}}};
constexpr Keyword<bool> outer_displays[] = {{"block", false}, {"inline", true}};
constexpr Keyword<bool> list_item_display[] = {{"list-item", true}};
constexpr Keyword<Display> prefixed_flex_displays[] = {{"-webkit-flex", Display::flex},
                                                       {"-webkit-inline-flex", Display::inline_flex}};
constexpr Keyword<Display> legacy_box_displays[] = {{"-webkit-box", Display::flex},
                                                    {"-webkit-inline-box", Display::inline_flex}};

Display read_display(Scanner& in) {
  if (const std::optional<Display> display = in.accept(one_word_displays)) return *display;
  std::optional<bool> is_inline, is_list_item;
  std::optional<DisplayPair> inner;
  while (accept_once(in, is_inline, [](Scanner& s) { return s.accept(outer_displays); }) ||
         accept_once(in, inner, [](Scanner& s) { return s.accept(inner_displays); }) ||
         accept_once(in, is_list_item, [](Scanner& s) { return s.accept(list_item_display); })) {
  }
  if (!is_inline && !inner && !is_list_item) return in.expect(prefixed_flex_displays);
  const DisplayPair pair = inner.value_or(flow_display);
  if (!is_list_item) return is_inline == true ? pair.inline_level : pair.block;
  if (is_inline == true || pair.block != Display::block) reject("a list item can only be a block");
  return Display::list_item;
}

using DisplayField = LayoutField<&LayoutStyle::display>;

void parse_display(Scanner& in, Style& style) {
  const std::optional<Display> legacy = in.accept(legacy_box_displays);
  style.is_legacy_box = legacy.has_value();
  DisplayField::set(style, legacy ? *legacy : read_display(in));
}

constexpr Keyword<bool> box_orientations[] = {
    {"horizontal", false}, {"inline-axis", false}, {"vertical", true}, {"block-axis", true}};
constexpr Keyword<Position> positions[] = {{"static", Position::unpositioned},
                                           {"relative", Position::relative},
                                           {"absolute", Position::absolute},
                                           {"fixed", Position::fixed},
                                           {"sticky", Position::sticky}};
constexpr Keyword<BoxSizing> box_sizings[] = {{"content-box", BoxSizing::content_box},
                                              {"border-box", BoxSizing::border_box}};
constexpr Keyword<Float> float_sides[] = {{"none", Float::none},
                                          {"left", Float::left},
                                          {"right", Float::right},
                                          {"inline-start", Float::inline_start},
                                          {"inline-end", Float::inline_end}};
constexpr Keyword<Clear> clear_sides[] = {{"none", Clear::none},
                                          {"left", Clear::left},
                                          {"right", Clear::right},
                                          {"both", Clear::both},
                                          {"inline-start", Clear::inline_start},
                                          {"inline-end", Clear::inline_end}};
constexpr Keyword<Dimension::Kind> size_keywords[] = {
    {"min-content", Dimension::min_content},         {"max-content", Dimension::max_content},
    {"fit-content", Dimension::fit_content},         {"stretch", Dimension::stretch},
    {"-webkit-min-content", Dimension::min_content}, {"-webkit-max-content", Dimension::max_content},
    {"-webkit-fit-content", Dimension::fit_content}, {"-webkit-fill-available", Dimension::stretch}};

Dimension read_box_size(Scanner& in) {
  return in.accept("auto") ? Dimension()
                           : in.need(accept_dimension(in), "a length or a keyword such as auto");
}

Dimension read_max_size(Scanner& in) {
  return in.accept("none") ? Dimension()
                           : in.need(accept_dimension(in), "a length or a keyword such as none");
}

std::optional<Length> read_length_or_auto(Scanner& in) {
  if (in.accept("auto")) return std::nullopt;
  return in.need(accept_length(in), "a length or auto");
}

AspectRatio read_aspect_ratio(Scanner& in) {
  const bool starts_with_auto = in.accept("auto");
  const std::optional<double> width = accept_number(in, Sign::not_negative);
  if (!width && starts_with_auto) return {};
  if (!width) in.fail("a ratio such as 16 / 9, or auto");
  const double height = in.accept('/') ? read_number(in, Sign::not_negative) : 1;
  return {height > 0 ? *width / height : 0, starts_with_auto || in.accept("auto")};
}

VerticalAlign read_vertical_align(Scanner& in) {
  using To = VerticalAlign::To;
  constexpr Keyword<To> keywords[] = {{"baseline", To::baseline}, {"sub", To::sub},
                                      {"super", To::super},       {"middle", To::middle},
                                      {"text-top", To::text_top}, {"text-bottom", To::text_bottom},
                                      {"top", To::top},           {"bottom", To::bottom}};
  if (const std::optional<To> to = in.accept(keywords)) return {*to};
  return {To::baseline, in.need(accept_length(in), "a length or a keyword such as middle")};
}

template <int side>
using MarginField = LayoutField<&LayoutStyle::margin, side>;
template <int side>
using InsetField = LayoutField<&LayoutStyle::inset, side>;

constexpr PropertyRow layout_table[] = {
    longhand<Fields<DisplayField, Field<&Style::is_legacy_box>>, parse_display>("display", "inline"),
    longhand<Field<&Style::is_vertical_box>, box_orientations>("-webkit-box-orient", "horizontal"),
    longhand<LayoutField<&LayoutStyle::floating>, float_sides>("float", "none"),
    longhand<LayoutField<&LayoutStyle::clear>, clear_sides>("clear", "none"),
    longhand<LayoutField<&LayoutStyle::vertical_align>, read_vertical_align>("vertical-align", "baseline"),

    longhand<LayoutField<&LayoutStyle::position>, positions>("position", "static"),
    sides_of("inset", "top right bottom left"),
    longhand<InsetField<0>, read_length_or_auto>("top", "auto"),
    longhand<InsetField<1>, read_length_or_auto>("right", "auto"),
    longhand<InsetField<2>, read_length_or_auto>("bottom", "auto"),
    longhand<InsetField<3>, read_length_or_auto>("left", "auto"),
    pair_of("inset-block", "inset-block-start inset-block-end"),
    logical("inset-block-start", "top"),
    logical("inset-block-end", "bottom"),
    pair_of("inset-inline", "inset-inline-start inset-inline-end"),
    logical("inset-inline-start", "left right"),
    logical("inset-inline-end", "right left"),

    longhand<LayoutField<&LayoutStyle::box_sizing>, box_sizings>("box-sizing", "content-box"),
    longhand<LayoutField<&LayoutStyle::width>, read_box_size>("width", "auto"),
    longhand<LayoutField<&LayoutStyle::height>, read_box_size>("height", "auto"),
    longhand<LayoutField<&LayoutStyle::min_width>, read_box_size>("min-width", "auto"),
    longhand<LayoutField<&LayoutStyle::min_height>, read_box_size>("min-height", "auto"),
    longhand<LayoutField<&LayoutStyle::max_width>, read_max_size>("max-width", "none"),
    longhand<LayoutField<&LayoutStyle::max_height>, read_max_size>("max-height", "none"),
    longhand<LayoutField<&LayoutStyle::aspect_ratio>, read_aspect_ratio>("aspect-ratio", "auto"),
    logical("inline-size", "width"),
    logical("block-size", "height"),
    logical("min-inline-size", "min-width"),
    logical("min-block-size", "min-height"),
    logical("max-inline-size", "max-width"),
    logical("max-block-size", "max-height"),

    sides_of("margin", "margin-top margin-right margin-bottom margin-left"),
    longhand<MarginField<0>, read_length_or_auto>("margin-top", "0"),
    longhand<MarginField<1>, read_length_or_auto>("margin-right", "0"),
    longhand<MarginField<2>, read_length_or_auto>("margin-bottom", "0"),
    longhand<MarginField<3>, read_length_or_auto>("margin-left", "0"),
    pair_of("margin-block", "margin-block-start margin-block-end"),
    logical("margin-block-start", "margin-top"),
    logical("margin-block-end", "margin-bottom"),
    pair_of("margin-inline", "margin-inline-start margin-inline-end"),
    logical("margin-inline-start", "margin-left margin-right"),
    logical("margin-inline-end", "margin-right margin-left"),
    alias("-webkit-margin-start", "margin-inline-start"),
    alias("-webkit-margin-end", "margin-inline-end"),
};

}  // namespace

std::optional<Dimension> accept_dimension(Scanner& in) {
  if (in.peek().is(Token::Kind::number, "%") && in.peek().number == 0) {
    in.take();
    return zero_percent;
  }
  if (const std::optional<Length> length = accept_length(in, Sign::not_negative)) return *length;
  return in.accept(size_keywords);
}

std::span<const PropertyRow> layout_rows() {
  return layout_table;
}

}  // namespace smalti::formats
