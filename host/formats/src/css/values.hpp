// Parsers for CSS's value types. If the next token does not start the type, an `accept_` function consumes
// nothing, and a `read_` function throws a ReadError.
#pragma once

#include <smalti/box_style.hpp>

#include "css/scanner.hpp"

namespace smalti::formats {

enum class Sign { any, not_negative };

std::optional<double> accept_number(Scanner& in, Sign sign = Sign::any);
double read_number(Scanner& in, Sign sign = Sign::any);
/// A number, or a percentage of `full_scale`.
std::optional<double> accept_amount(Scanner& in, double full_scale = 1);
/// In degrees. A bare number counts only if it is zero.
std::optional<double> accept_angle(Scanner& in);
double read_angle(Scanner& in);

/// A length or a percentage, or a calc() of them.
std::optional<Length> accept_length(Scanner& in, Sign sign = Sign::any);
Length read_length(Scanner& in, Sign sign = Sign::any);
/// A length where no percentage is allowed.
std::optional<double> accept_pixels(Scanner& in, Sign sign = Sign::any);
double read_pixels(Scanner& in, Sign sign = Sign::any);

/// Of at most `max_parts` keywords and lengths.
std::optional<LengthPair> accept_position(Scanner& in, std::size_t max_parts = 4);
LengthPair read_position(Scanner& in);

inline constexpr Keyword<ColorSpace> color_spaces[] = {{"srgb", ColorSpace::srgb},
                                                       {"srgb-linear", ColorSpace::srgb_linear},
                                                       {"oklab", ColorSpace::oklab},
                                                       {"oklch", ColorSpace::oklch}};

std::optional<Color> accept_color(Scanner& in);
Color read_color(Scanner& in);
/// What follows "color-mix(".
Color read_color_mix(Scanner& in);
/// Whether the next token starts a colour that makes a gradient interpolate in Oklab.
bool at_oklab_color(const Scanner& in);
std::optional<Color> named_color(const Scanner& in);

/// `none`, a url() or a gradient.
std::optional<BoxImage> accept_image(Scanner& in);

/// The value of `border-radius`.
CornerRadii read_corner_radii(Scanner& in);

inline constexpr Keyword<BoxEdge> box_edges[] = {
    {"border-box", BoxEdge::border}, {"padding-box", BoxEdge::padding}, {"content-box", BoxEdge::content}};
inline constexpr Keyword<FillRule> fill_rules[] = {{"nonzero", FillRule::nonzero},
                                                   {"evenodd", FillRule::even_odd}};

/// A basic shape, a reference box, or both.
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
