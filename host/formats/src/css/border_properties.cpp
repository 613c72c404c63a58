// Borders, corners, outlines and padding.
#include "css/style.hpp"

namespace smalti::formats {
namespace {

enum Side { top, right, bottom, left };

std::optional<BorderStyle> accept_style(Scanner& in) {
  using enum BorderStyle;
  static constexpr Keyword<BorderStyle> styles[] = {
      {"none", none},          {"hidden", hidden}, {"solid", solid}, {"dotted", dotted}, {"dashed", dashed},
      {"double", double_line}, {"groove", groove}, {"ridge", ridge}, {"inset", inset},   {"outset", outset}};
  return in.accept(styles);
}

std::optional<BorderStyle> accept_outline_style(Scanner& in) {
  return in.accept("auto") ? BorderStyle::solid : accept_style(in);
}

std::optional<double> accept_width(Scanner& in) {
  constexpr Keyword<double> widths[] = {{"thin", 1}, {"medium", 3}, {"thick", 5}};
  if (const auto width = in.accept(widths)) return width;
  return accept_pixels(in, Sign::not_negative);
}

std::optional<Length> accept_extent(Scanner& in) {
  return accept_length(in, Sign::not_negative);
}

BorderSide read_line(Scanner& in, std::optional<BorderStyle> (*accept_line_style)(Scanner&) = accept_style) {
  std::optional<double> width;
  std::optional<BorderStyle> style;
  std::optional<Color> color;
  while (accept_once(in, width, accept_width) || accept_once(in, style, accept_line_style) ||
         accept_once(in, color, accept_color)) {
  }
  if (!width && !style && !color) in.fail("a width, a style or a colour");
  return {width.value_or(3), color.value_or(in.context().current_color), style.value_or(BorderStyle::none)};
}

void apply_border(Scanner& in, Style& style) {
  style.edges(in).border = Sides<BorderSide>::all(read_line(in));
  style.box.border_image = {};
}

template <Side side>
void apply_side(Scanner& in, Style& style) {
  style.edges(in).border[side] = read_line(in);
}

template <Side side>
void apply_side_width(Scanner& in, Style& style) {
  style.edges(in).border[side].width = in.need(accept_width(in), "a width");
}

template <Side side>
void apply_side_style(Scanner& in, Style& style) {
  style.edges(in).border[side].style = in.need(accept_style(in), "");
}

template <Side side>
void apply_side_color(Scanner& in, Style& style) {
  style.edges(in).border[side].color = read_color(in);
}

template <class T>
void set_part(Edges& edges, T BorderSide::* part, const Sides<T>& values) {
  for (int side = 0; side < 4; ++side) edges.border[side].*part = values[side];
}

template <int corner>
void apply_corner(Scanner& in, Style& style) {
  const Length horizontal = read_length(in, Sign::not_negative);
  style.box.radii.edit()[corner] = {horizontal, accept_extent(in).value_or(horizontal)};
}

template <Side side>
void apply_side_padding(Scanner& in, Style& style) {
  style.edges(in).padding[side] = read_length(in, Sign::not_negative);
}

constexpr Property border_table[] = {
    {"border", apply_border},
    {"border-top", apply_side<top>},
    {"border-right", apply_side<right>},
    {"border-bottom", apply_side<bottom>},
    {"border-left", apply_side<left>},
    {"border-width",
     [](Scanner& in, Style& style) {
       set_part(style.edges(in), &BorderSide::width, read_sides(in, accept_width, "a width"));
     }},
    {"border-top-width", apply_side_width<top>},
    {"border-right-width", apply_side_width<right>},
    {"border-bottom-width", apply_side_width<bottom>},
    {"border-left-width", apply_side_width<left>},
    {"border-style",
     [](Scanner& in, Style& style) {
       set_part(style.edges(in), &BorderSide::style, read_sides(in, accept_style, ""));
     }},
    {"border-top-style", apply_side_style<top>},
    {"border-right-style", apply_side_style<right>},
    {"border-bottom-style", apply_side_style<bottom>},
    {"border-left-style", apply_side_style<left>},
    {"border-color",
     [](Scanner& in, Style& style) {
       set_part(style.edges(in), &BorderSide::color, read_sides(in, accept_color, "a colour"));
     }},
    {"border-top-color", apply_side_color<top>},
    {"border-right-color", apply_side_color<right>},
    {"border-bottom-color", apply_side_color<bottom>},
    {"border-left-color", apply_side_color<left>},
    {"border-radius", [](Scanner& in, Style& style) { style.box.radii = read_corner_radii(in); }},
    {"border-top-left-radius", apply_corner<0>},
    {"border-top-right-radius", apply_corner<1>},
    {"border-bottom-right-radius", apply_corner<2>},
    {"border-bottom-left-radius", apply_corner<3>},
    {"outline",
     [](Scanner& in, Style& style) { style.edges(in).outline.line = read_line(in, accept_outline_style); }},
    {"outline-width",
     [](Scanner& in, Style& style) {
       style.edges(in).outline.line.width = in.need(accept_width(in), "a width");
     }},
    {"outline-style",
     [](Scanner& in, Style& style) {
       style.edges(in).outline.line.style = in.need(accept_outline_style(in), "");
     }},
    {"outline-color", [](Scanner& in, Style& style) { style.edges(in).outline.line.color = read_color(in); }},
    {"outline-offset", [](Scanner& in, Style& style) { style.edges(in).outline.offset = read_pixels(in); }},
    {"padding",
     [](Scanner& in, Style& style) { style.edges(in).padding = read_sides(in, accept_extent, "a length"); }},
    {"padding-top", apply_side_padding<top>},
    {"padding-right", apply_side_padding<right>},
    {"padding-bottom", apply_side_padding<bottom>},
    {"padding-left", apply_side_padding<left>},
};

}  // namespace

CornerRadii read_corner_radii(Scanner& in) {
  const Sides<Length> horizontal = read_sides(in, accept_extent, "a length in px, pt, em or %");
  const Sides<Length> vertical = in.accept('/') ? read_sides(in, accept_extent, "a length") : horizontal;
  CornerRadii radii;
  for (int corner = 0; corner < 4; ++corner) radii[corner] = {horizontal[corner], vertical[corner]};
  return radii;
}

std::span<const Property> border_properties() {
  return border_table;
}

}  // namespace smalti::formats
