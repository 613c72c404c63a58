// Parsers for CSS's value types. If the next token does not start the type, an `accept_` function consumes
// nothing, and a `read_` function throws a ReadError. Each numeric type also takes calc() and its kin.
#pragma once

#include <smalti/box_style.hpp>

#include "css/values/scanner.hpp"

namespace smalti::formats {

enum class Sign { any, not_negative };

std::optional<double> accept_number(Scanner& in, Sign sign = Sign::any);
double read_number(Scanner& in, Sign sign = Sign::any);
std::optional<std::int32_t> accept_integer(Scanner& in, Sign sign = Sign::any);
/// A number, or a percentage of `full_scale`.
std::optional<double> accept_amount(Scanner& in, double full_scale = 1);
/// Clamped to the range from 0 to 1.
float read_opacity(Scanner& in);
/// In degrees. A bare number counts only if it is zero.
std::optional<double> accept_angle(Scanner& in);
double read_angle(Scanner& in);

/// A length or a percentage.
std::optional<Length> accept_length(Scanner& in, Sign sign = Sign::any);
Length read_length(Scanner& in, Sign sign = Sign::any);
/// A length where no percentage is allowed.
std::optional<double> accept_pixels(Scanner& in, Sign sign = Sign::any);
double read_pixels(Scanner& in, Sign sign = Sign::any);
/// A length, or `thin`, `medium` or `thick`.
std::optional<double> accept_line_width(Scanner& in);
/// 100% - offset
Length from_far_edge(const Length& offset);

/// Of at most `max_parts` keywords and lengths.
std::optional<LengthPair> accept_position(Scanner& in, std::size_t max_parts = 4);
LengthPair read_position(Scanner& in);

struct ParsedColor {
  ColorValue value;
  /// A gradient of legacy colours alone interpolates in sRGB, and any other in Oklab.
  bool is_legacy = true;
};

std::optional<ParsedColor> accept_parsed_color(Scanner& in);
std::optional<Color> accept_color(Scanner& in);
Color read_color(Scanner& in);
/// None for `currentcolor`, for a property that inherits that keyword rather than the colour.
std::optional<Color> read_color_or_current(Scanner& in);
/// Consumes nothing. It includes the system colours.
std::optional<Color> named_color(const Scanner& in);
/// rgb(), lab(), color() and the like, with their relative forms.
std::optional<ParsedColor> accept_color_function(Scanner& in);
/// What follows "color-mix(".
ColorValue read_color_mix(Scanner& in);

struct Interpolation {
  ColorSpace space = ColorSpace::oklab;
  HueMethod hue = HueMethod::shorter;
};
/// `in oklch longer hue`
std::optional<Interpolation> accept_interpolation(Scanner& in);
/// The spaces that color() takes.
inline constexpr Keyword<ColorSpace> predefined_color_spaces[] = {
    {"srgb", ColorSpace::srgb},
    {"srgb-linear", ColorSpace::srgb_linear},
    {"display-p3", ColorSpace::display_p3},
    {"display-p3-linear", ColorSpace::display_p3_linear},
    {"a98-rgb", ColorSpace::a98_rgb},
    {"prophoto-rgb", ColorSpace::prophoto_rgb},
    {"rec2020", ColorSpace::rec2020},
    {"xyz", ColorSpace::xyz_d65},
    {"xyz-d65", ColorSpace::xyz_d65},
    {"xyz-d50", ColorSpace::xyz_d50}};

/// `none`, a url(), an image-set() or a gradient.
std::optional<BoxImage> accept_image(Scanner& in);
BoxImage read_image(Scanner& in);
std::optional<BoxGradient> accept_gradient(Scanner& in);

/// The value of `border-radius`.
CornerRadii read_corner_radii(Scanner& in);

inline constexpr Keyword<BoxEdge> box_edges[] = {
    {"border-box", BoxEdge::border}, {"padding-box", BoxEdge::padding}, {"content-box", BoxEdge::content}};
/// One of those, or an SVG box, which stands for the one that CSS Masking 1 gives.
std::optional<BoxEdge> accept_geometry_box(Scanner& in);
inline constexpr Keyword<BorderStyle> border_styles[] = {
    {"none", BorderStyle::none},     {"hidden", BorderStyle::hidden}, {"solid", BorderStyle::solid},
    {"dotted", BorderStyle::dotted}, {"dashed", BorderStyle::dashed}, {"double", BorderStyle::double_line},
    {"groove", BorderStyle::groove}, {"ridge", BorderStyle::ridge},   {"inset", BorderStyle::inset},
    {"outset", BorderStyle::outset},
};
inline constexpr Keyword<FillRule> fill_rules[] = {{"nonzero", FillRule::nonzero},
                                                   {"evenodd", FillRule::even_odd}};

inline constexpr Keyword<BlendMode> blend_modes[] = {
    {"normal", BlendMode::normal},
    {"multiply", BlendMode::multiply},
    {"screen", BlendMode::screen},
    {"overlay", BlendMode::overlay},
    {"darken", BlendMode::darken},
    {"lighten", BlendMode::lighten},
    {"color-dodge", BlendMode::color_dodge},
    {"color-burn", BlendMode::color_burn},
    {"hard-light", BlendMode::hard_light},
    {"soft-light", BlendMode::soft_light},
    {"difference", BlendMode::difference},
    {"exclusion", BlendMode::exclusion},
    {"hue", BlendMode::hue},
    {"saturation", BlendMode::saturation},
    {"color", BlendMode::color},
    {"luminosity", BlendMode::luminosity},
    {"plus-lighter", BlendMode::plus_lighter},
};

/// The arguments of shape(), from the word `from`.
ClipPath::Shape read_shape_commands(Scanner& in);
/// A basic shape, a reference box, or both. For `margin-box` the margins are zero, until layout fills them
/// in.
ClipPath read_clip_path(Scanner& in);

struct ParsedShadow {
  Shadow shadow;
  /// If not, the shadow has the current colour.
  bool has_color = false;
};
/// Only a box's shadow may have a spread or be inset.
ParsedShadow read_shadow(Scanner& in, bool of_box);

/// One or more items with commas between.
template <class Read>
auto read_list(Scanner& in, Read read_item) {
  std::vector<decltype(read_item(in))> items;
  do {
    items.push_back(read_item(in));
  } while (in.accept(','));
  return items;
}

/// One to four values, expanded to the four sides as in CSS.
template <class Accept>
auto read_sides(Scanner& in, Accept accept_one, std::string_view wanted) {
  const auto top = in.need(accept_one(in), wanted);
  const auto right = accept_one(in).value_or(top);
  const auto bottom = accept_one(in).value_or(top);
  const auto left = accept_one(in).value_or(right);
  return Sides<std::remove_const_t<decltype(top)>>{top, right, bottom, left};
}

/// For a shorthand's components, which may come in any order (CSS's `||`): sets `part` if it is still unset
/// and `accept` matches.
template <class T, class Accept>
bool accept_once(Scanner& in, std::optional<T>& part, Accept accept) {
  if (part) return false;
  part = accept(in);
  return part.has_value();
}

}  // namespace smalti::formats
