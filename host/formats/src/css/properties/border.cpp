// Borders, corners, outlines and padding.
#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

constexpr int top = 0, right = 1, bottom = 2, left = 3;

template <int side, auto part>
using BorderField = Field<&Style::lines, &Lines::border, side, part>;
template <auto part>
using OutlineField = Field<&Style::lines, &Lines::outline, part>;
template <int side>
using PaddingField = BoxField<&Box::edges, &Edges::padding, side>;

std::optional<BorderStyle> accept_border_style(Scanner& in) {
  return in.accept(border_styles);
}

std::optional<BorderStyle> accept_outline_style(Scanner& in) {
  return in.accept("auto") ? BorderStyle::solid : accept_border_style(in);
}

BorderStyle read_outline_style(Scanner& in) {
  return in.need(accept_outline_style(in), "");
}

Line read_line_with(Scanner& in, std::optional<BorderStyle> (*accept_style)(Scanner&)) {
  const auto accept_line_color = [](Scanner& s) -> std::optional<std::optional<Color>> {
    if (s.accept("currentcolor")) return std::make_optional<std::optional<Color>>();
    const std::optional<Color> color = accept_color(s);
    return color ? std::make_optional(color) : std::nullopt;
  };
  std::optional<double> width;
  std::optional<BorderStyle> style;
  std::optional<std::optional<Color>> color;
  while (accept_once(in, width, accept_line_width) || accept_once(in, style, accept_style) ||
         accept_once(in, color, accept_line_color)) {
  }
  if (!width && !style && !color) in.fail("a width, a style or a colour");
  return {width.value_or(Line{}.width), color.value_or(std::nullopt), style.value_or(BorderStyle::none)};
}

void parse_border(Scanner& in, Style& style) {
  style.lines.edit().border = Sides<Line>::all(read_line(in));
}

template <int side>
void parse_side(Scanner& in, Style& style) {
  style.lines.edit().border[side] = read_line(in);
}

void parse_outline(Scanner& in, Style& style) {
  style.lines.edit().outline = read_line_with(in, accept_outline_style);
}

void parse_radii(Scanner& in, Style& style) {
  style.box.radii = read_corner_radii(in);
}

LengthPair read_corner(Scanner& in) {
  const Length horizontal = read_extent(in);
  return {horizontal, accept_length(in, Sign::not_negative).value_or(horizontal)};
}

constexpr PropertyRow border_table[] = {
    shorthand("border", "border-width border-style border-color border-image", parse_border),
    shorthand("border-top", "border-top-width border-top-style border-top-color", parse_side<top>),
    shorthand("border-right", "border-right-width border-right-style border-right-color", parse_side<right>),
    shorthand("border-bottom", "border-bottom-width border-bottom-style border-bottom-color",
              parse_side<bottom>),
    shorthand("border-left", "border-left-width border-left-style border-left-color", parse_side<left>),
    sides_of("border-width", "border-top-width border-right-width border-bottom-width border-left-width"),
    longhand<BorderField<top, &Line::width>, read_line_width>("border-top-width", "medium"),
    longhand<BorderField<right, &Line::width>, read_line_width>("border-right-width", "medium"),
    longhand<BorderField<bottom, &Line::width>, read_line_width>("border-bottom-width", "medium"),
    longhand<BorderField<left, &Line::width>, read_line_width>("border-left-width", "medium"),
    sides_of("border-style", "border-top-style border-right-style border-bottom-style border-left-style"),
    longhand<BorderField<top, &Line::style>, border_styles>("border-top-style", "none"),
    longhand<BorderField<right, &Line::style>, border_styles>("border-right-style", "none"),
    longhand<BorderField<bottom, &Line::style>, border_styles>("border-bottom-style", "none"),
    longhand<BorderField<left, &Line::style>, border_styles>("border-left-style", "none"),
    sides_of("border-color", "border-top-color border-right-color border-bottom-color border-left-color"),
    longhand<BorderField<top, &Line::color>, read_color_or_current>("border-top-color", "currentcolor"),
    longhand<BorderField<right, &Line::color>, read_color_or_current>("border-right-color", "currentcolor"),
    longhand<BorderField<bottom, &Line::color>, read_color_or_current>("border-bottom-color", "currentcolor"),
    longhand<BorderField<left, &Line::color>, read_color_or_current>("border-left-color", "currentcolor"),
    shorthand(
        "border-radius",
        "border-top-left-radius border-top-right-radius border-bottom-right-radius border-bottom-left-radius",
        parse_radii),
    longhand<BoxField<&Box::radii, 0>, read_corner>("border-top-left-radius", "0"),
    longhand<BoxField<&Box::radii, 1>, read_corner>("border-top-right-radius", "0"),
    longhand<BoxField<&Box::radii, 2>, read_corner>("border-bottom-right-radius", "0"),
    longhand<BoxField<&Box::radii, 3>, read_corner>("border-bottom-left-radius", "0"),
    shorthand("outline", "outline-width outline-style outline-color", parse_outline),
    longhand<OutlineField<&Line::width>, read_line_width>("outline-width", "medium"),
    longhand<OutlineField<&Line::style>, read_outline_style>("outline-style", "none"),
    longhand<OutlineField<&Line::color>, read_color_or_current>("outline-color", "currentcolor"),
    longhand<BoxField<&Box::edges, &Edges::outline, &Outline::offset>, read_any_pixels>("outline-offset",
                                                                                        "0"),
    sides_of("padding", "padding-top padding-right padding-bottom padding-left"),
    longhand<PaddingField<top>, read_extent>("padding-top", "0"),
    longhand<PaddingField<right>, read_extent>("padding-right", "0"),
    longhand<PaddingField<bottom>, read_extent>("padding-bottom", "0"),
    longhand<PaddingField<left>, read_extent>("padding-left", "0"),

    pair_of("padding-block", "padding-block-start padding-block-end"),
    logical("padding-block-start", "padding-top"),
    logical("padding-block-end", "padding-bottom"),
    pair_of("padding-inline", "padding-inline-start padding-inline-end"),
    logical("padding-inline-start", "padding-left padding-right"),
    logical("padding-inline-end", "padding-right padding-left"),
    alias("-webkit-padding-start", "padding-inline-start"),
    alias("-webkit-padding-end", "padding-inline-end"),
    each_of("border-block", "border-block-start border-block-end"),
    logical("border-block-start", "border-top"),
    logical("border-block-end", "border-bottom"),
    each_of("border-inline", "border-inline-start border-inline-end"),
    logical("border-inline-start", "border-left border-right"),
    logical("border-inline-end", "border-right border-left"),
    pair_of("border-block-width", "border-block-start-width border-block-end-width"),
    logical("border-block-start-width", "border-top-width"),
    logical("border-block-end-width", "border-bottom-width"),
    pair_of("border-inline-width", "border-inline-start-width border-inline-end-width"),
    logical("border-inline-start-width", "border-left-width border-right-width"),
    logical("border-inline-end-width", "border-right-width border-left-width"),
    pair_of("border-block-style", "border-block-start-style border-block-end-style"),
    logical("border-block-start-style", "border-top-style"),
    logical("border-block-end-style", "border-bottom-style"),
    pair_of("border-inline-style", "border-inline-start-style border-inline-end-style"),
    logical("border-inline-start-style", "border-left-style border-right-style"),
    logical("border-inline-end-style", "border-right-style border-left-style"),
    pair_of("border-block-color", "border-block-start-color border-block-end-color"),
    logical("border-block-start-color", "border-top-color"),
    logical("border-block-end-color", "border-bottom-color"),
    pair_of("border-inline-color", "border-inline-start-color border-inline-end-color"),
    logical("border-inline-start-color", "border-left-color border-right-color"),
    logical("border-inline-end-color", "border-right-color border-left-color"),
    logical("border-start-start-radius", "border-top-left-radius border-top-right-radius"),
    logical("border-start-end-radius", "border-top-right-radius border-top-left-radius"),
    logical("border-end-start-radius", "border-bottom-left-radius border-bottom-right-radius"),
    logical("border-end-end-radius", "border-bottom-right-radius border-bottom-left-radius"),
};

}  // namespace

Line read_line(Scanner& in) {
  return read_line_with(in, accept_border_style);
}

std::span<const PropertyRow> border_rows() {
  return border_table;
}

}  // namespace smalti::formats
