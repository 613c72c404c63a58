// Tables, list markers and columns.
#include "css/properties/layout_rows.hpp"

namespace smalti::formats {
namespace {

template <auto member>
using TableField = InheritedField<&InheritedStyle::table, member>;
template <auto member>
using ListField = InheritedField<&InheritedStyle::list, member>;
template <auto member>
using ColumnField = LayoutField<&LayoutStyle::columns, member>;
template <auto member>
using RuleField = Field<&Style::column_rule, member>;

constexpr Keyword<bool> table_layouts[] = {{"auto", false}, {"fixed", true}};
constexpr Keyword<bool> border_models[] = {{"separate", false}, {"collapse", true}};
constexpr Keyword<bool> caption_sides[] = {{"top", false}, {"bottom", true}};
constexpr Keyword<bool> empty_cell_modes[] = {{"show", false}, {"hide", true}};

Size read_border_spacing(Scanner& in) {
  const double across = read_pixels(in, Sign::not_negative);
  return {across, accept_pixels(in, Sign::not_negative).value_or(across)};
}

constexpr Keyword<bool> marker_positions[] = {{"outside", false}, {"inside", true}};

std::optional<ImageRef> picture_of(const BoxImage& image) {
  if (std::holds_alternative<BoxGradient>(image)) reject("a gradient as a list marker is not supported");
  const auto* picture = std::get_if<ImageRef>(&image);
  return picture != nullptr ? std::optional(*picture) : std::nullopt;
}

std::optional<ImageRef> read_marker_image(Scanner& in) {
  return picture_of(read_image(in));
}

bool accept_marker_type(Scanner& in, Style& style) {
  const std::optional<std::string> text = in.accept_text(Token::Kind::string);
  const std::optional<ListStyleType> type = text ? ListStyleType::none : in.accept(counter_styles);
  if (!type) return false;
  ListField<&ListStyle::type>::set(style, *type);
  ListField<&ListStyle::text>::set(style, text);
  return true;
}

void parse_marker_type(Scanner& in, Style& style) {
  if (!accept_marker_type(in, style)) in.fail("");
}

/// `none` stands for whichever of the type and the image is not given otherwise.
void parse_list_style(Scanner& in, Style& style) {
  std::optional<bool> inside;
  std::optional<BoxImage> image;
  bool has_type = false;
  int nones = 0;
  do {
    if (in.accept("none")) {
      ++nones;
    } else if (!accept_once(in, inside, [](Scanner& s) { return s.accept(marker_positions); }) &&
               !accept_once(in, image, accept_image)) {
      if (std::exchange(has_type, true) || !accept_marker_type(in, style)) in.fail("");
    }
  } while (!in.at_end());
  if (nones > !has_type + !image) reject("'none' is given too often");
  if (nones > 0 && !has_type) ListField<&ListStyle::type>::set(style, ListStyleType::none);
  ListField<&ListStyle::inside>::set(style, inside.value_or(false));
  if (image) ListField<&ListStyle::image>::set(style, picture_of(*image));
}

constexpr Keyword<bool> column_spans[] = {{"none", false}, {"all", true}};
constexpr Keyword<bool> inside_breaks[] = {
    {"auto", false}, {"avoid", true}, {"avoid-column", true}, {"avoid-page", false}};

std::optional<std::uint32_t> accept_column_count(Scanner& in) {
  const std::optional<std::int32_t> count = accept_integer(in);
  if (count && *count < 1) reject("there must be at least one column");
  return count;
}

std::uint32_t read_column_count(Scanner& in) {
  return in.accept("auto") ? 0 : in.need(accept_column_count(in), "a whole number or auto");
}

std::optional<double> read_column_width(Scanner& in) {
  if (in.accept("auto")) return std::nullopt;
  return read_pixels(in, Sign::not_negative);
}

void parse_columns(Scanner& in, Style& style) {
  std::optional<std::uint32_t> count;
  std::optional<double> width;
  for (int part = 0; part == 0 || (part < 2 && !in.at_end()); ++part) {
    if (!in.accept("auto") && !accept_once(in, count, accept_column_count) &&
        !accept_once(in, width, [](Scanner& s) { return accept_pixels(s, Sign::not_negative); })) {
      in.fail("a count, a width or auto");
    }
  }
  ColumnField<&ColumnStyle::count>::set(style, count.value_or(0));
  ColumnField<&ColumnStyle::width>::set(style, width);
}

void parse_column_rule(Scanner& in, Style& style) {
  style.column_rule = read_line(in);
}

constexpr PropertyRow table_and_list_table[] = {
    longhand<LayoutField<&LayoutStyle::table, &TableStyle::fixed_layout>, table_layouts>("table-layout",
                                                                                         "auto"),
    inherited<TableField<&TableStyle::collapse_borders>, border_models>("border-collapse", "separate"),
    inherited<TableField<&TableStyle::spacing>, read_border_spacing>("border-spacing", "0"),
    inherited<TableField<&TableStyle::caption_below>, caption_sides>("caption-side", "top"),
    inherited<TableField<&TableStyle::hide_empty_cells>, empty_cell_modes>("empty-cells", "show"),

    shorthand("list-style", "list-style-type list-style-position list-style-image", parse_list_style),
    inherited<Fields<ListField<&ListStyle::type>, ListField<&ListStyle::text>>, parse_marker_type>(
        "list-style-type", "disc"),
    inherited<ListField<&ListStyle::inside>, marker_positions>("list-style-position", "outside"),
    inherited<ListField<&ListStyle::image>, read_marker_image>("list-style-image", "none"),

    shorthand("columns", "column-count column-width", parse_columns),
    longhand<ColumnField<&ColumnStyle::count>, read_column_count>("column-count", "auto"),
    longhand<ColumnField<&ColumnStyle::width>, read_column_width>("column-width", "auto"),
    longhand<ColumnField<&ColumnStyle::span_all>, column_spans>("column-span", "none"),
    longhand<ColumnField<&ColumnStyle::avoid_break_inside>, inside_breaks>("break-inside", "auto"),
    alias("page-break-inside", "break-inside"),
    shorthand("column-rule", "column-rule-width column-rule-style column-rule-color", parse_column_rule),
    longhand<RuleField<&Line::width>, read_line_width>("column-rule-width", "medium"),
    longhand<RuleField<&Line::style>, border_styles>("column-rule-style", "none"),
    longhand<RuleField<&Line::color>, read_color_or_current>("column-rule-color", "currentcolor"),
};

}  // namespace

std::span<const PropertyRow> table_and_list_rows() {
  return table_and_list_table;
}

}  // namespace smalti::formats
