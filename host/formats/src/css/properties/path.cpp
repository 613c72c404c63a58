// SVG's fill and stroke.
#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

constexpr Keyword<LineCap> caps[] = {
    {"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}};
constexpr Keyword<LineJoin> joins[] = {
    {"miter", LineJoin::miter}, {"round", LineJoin::round}, {"bevel", LineJoin::bevel}};

PathStyle::SvgPaint read_svg_paint(Scanner& in) {
  if (in.accept("none")) return {};
  if (in.accept("currentcolor")) return {.current = true};
  return {read_color(in)};
}

/// In SVG a bare number is a length, in every dialect.
template <Sign sign>
Length read_user_length(Scanner& in) {
  const std::optional<double> number = accept_number(in, sign);
  return number ? Length{*number} : read_length(in, sign);
}

std::vector<Length> read_dashes(Scanner& in) {
  std::vector<Length> dashes;
  if (in.accept("none")) return dashes;
  do {
    dashes.push_back(read_user_length<Sign::not_negative>(in));
  } while (in.accept(',') || !in.at_item_end());
  return dashes;
}

double read_miter_limit(Scanner& in) {
  return read_number(in, Sign::not_negative);
}

template <auto member, auto& read>
constexpr PropertyRow path_row(std::string_view name, std::string_view initial) {
  return inherited<InheritedField<&InheritedStyle::path, member>, read>(name, initial);
}

constexpr PropertyRow path_table[] = {
    path_row<&PathStyle::fill, read_svg_paint>("fill", "black"),
    path_row<&PathStyle::fill_opacity, read_opacity>("fill-opacity", "1"),
    path_row<&PathStyle::fill_rule, fill_rules>("fill-rule", "nonzero"),
    path_row<&PathStyle::stroke, read_svg_paint>("stroke", "none"),
    path_row<&PathStyle::stroke_opacity, read_opacity>("stroke-opacity", "1"),
    path_row<&PathStyle::width, read_user_length<Sign::not_negative>>("stroke-width", "1"),
    path_row<&PathStyle::cap, caps>("stroke-linecap", "butt"),
    path_row<&PathStyle::join, joins>("stroke-linejoin", "miter"),
    path_row<&PathStyle::miter_limit, read_miter_limit>("stroke-miterlimit", "4"),
    path_row<&PathStyle::dashes, read_dashes>("stroke-dasharray", "none"),
    path_row<&PathStyle::dash_offset, read_user_length<Sign::any>>("stroke-dashoffset", "0"),
};

}  // namespace

std::span<const PropertyRow> path_rows() {
  return path_table;
}

}  // namespace smalti::formats
