// The gradients of CSS Images 4, and the -webkit- ones that came before them.
#include <cmath>

#include "css/values/math.hpp"
#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

using Extent = RadialShape::Extent;

enum class Shape { linear, radial, conic };
struct GradientKind {
  Shape shape;
  bool repeats;
  bool is_prefixed = false;
};

constexpr Keyword<GradientKind> gradient_kinds[] = {
    {"linear-gradient", {Shape::linear, false}},
    {"repeating-linear-gradient", {Shape::linear, true}},
    {"radial-gradient", {Shape::radial, false}},
    {"repeating-radial-gradient", {Shape::radial, true}},
    {"conic-gradient", {Shape::conic, false}},
    {"repeating-conic-gradient", {Shape::conic, true}},
    {"-webkit-linear-gradient", {Shape::linear, false, true}},
    {"-webkit-repeating-linear-gradient", {Shape::linear, true, true}},
    {"-webkit-radial-gradient", {Shape::radial, false, true}},
    {"-webkit-repeating-radial-gradient", {Shape::radial, true, true}}};

/// The side or the corner that a gradient goes to.
std::optional<LinearShape> accept_side_or_corner(Scanner& in) {
  constexpr Keyword<double> horizontal[] = {{"left", 270}, {"right", 90}};
  constexpr Keyword<double> vertical[] = {{"top", 0}, {"bottom", 180}};
  std::optional<double> x = in.accept(horizontal);
  const std::optional<double> y = in.accept(vertical);
  if (!x) x = in.accept(horizontal);
  if (!x && !y) return std::nullopt;
  if (!x || !y) return LinearShape{x ? *x : *y};
  return LinearShape{*x == 270 && *y == 0 ? 315 : (*x + *y) / 2, true};
}

LinearShape read_direction(Scanner& in) {
  if (const auto degrees = accept_angle(in)) return {*degrees};
  return in.accept("to") ? in.need(accept_side_or_corner(in), "") : LinearShape{};
}

/// The prefixed form names where the gradient starts, and its angles go anticlockwise from the right.
LinearShape read_prefixed_direction(Scanner& in) {
  if (const auto degrees = accept_angle(in)) return {90 - *degrees};
  const std::optional<LinearShape> start = accept_side_or_corner(in);
  return start ? LinearShape{std::fmod(start->degrees + 180, 360), start->to_corner} : LinearShape{};
}

RadialShape read_ending_shape(Scanner& in) {
  constexpr Keyword<bool> shapes[] = {{"circle", true}, {"ellipse", false}};
  constexpr Keyword<Extent> extents[] = {
      {"closest-side", Extent::closest_side},   {"closest-corner", Extent::closest_corner},
      {"farthest-side", Extent::farthest_side}, {"farthest-corner", Extent::farthest_corner},
      {"contain", Extent::closest_side},        {"cover", Extent::farthest_corner}};
  RadialShape radial;
  std::optional<bool> circle = in.accept(shapes);
  std::optional<Length> horizontal, vertical;
  if (const auto extent = in.accept(extents)) {
    radial.radius = *extent;
  } else {
    horizontal = accept_length(in, Sign::not_negative);
    vertical = accept_length(in, Sign::not_negative);
  }
  if (!circle) circle = in.accept(shapes);
  radial.circle = circle.value_or(horizontal && !vertical);
  if (horizontal) {
    if (radial.circle ? vertical || horizontal->has_percent() : !vertical) {
      reject("a circle takes one radius that is not a percentage, and an ellipse takes two");
    }
    radial.radius = LengthPair{*horizontal, vertical.value_or(*horizontal)};
  }
  if (in.accept("at")) radial.center = read_position(in);
  return radial;
}

/// In the prefixed form, the centre comes first.
RadialShape read_prefixed_ending_shape(Scanner& in) {
  const std::optional<LengthPair> center = accept_position(in);
  Scanner rest = in;
  RadialShape radial;
  if ((!center || rest.accept(',')) && !accept_color(rest)) {
    if (center) in.expect(',');
    radial = read_ending_shape(in);
  }
  radial.center = center.value_or(centered);
  return radial;
}

ConicShape read_sweep(Scanner& in) {
  ConicShape conic;
  if (in.accept("from")) conic.from_degrees = read_angle(in);
  if (in.accept("at")) conic.center = read_position(in);
  return conic;
}

std::optional<Length> accept_stop_position(Scanner& in, Shape shape) {
  if (shape != Shape::conic || in.peek().text == "%") return accept_length(in);
  const auto angle = accept_quantity(in, Quantity::Type::angle, {.whole = {Quantity::Type::angle, {360}}});
  return angle ? std::optional(percent(angle->pixels / 3.6)) : std::nullopt;
}

/// Returns whether any of the colours makes Oklab the default interpolation space.
bool read_stops(Scanner& in, Shape shape, std::vector<BoxGradient::Stop>& stops) {
  bool in_oklab = false;
  do {
    const bool may_be_hint = !stops.empty() && stops.back().color;
    if (const auto hint = may_be_hint ? accept_stop_position(in, shape) : std::nullopt) {
      stops.push_back({std::nullopt, hint});
      continue;
    }
    const ParsedColor parsed = in.need(accept_parsed_color(in), "a colour");
    in_oklab = in_oklab || !parsed.is_legacy;
    const Color color = parsed.value.to_color();
    stops.push_back({color, accept_stop_position(in, shape)});
    if (const auto second = accept_stop_position(in, shape)) stops.push_back({color, second});
  } while (in.accept(','));
  if (!stops.back().color) in.fail("a comma and then a colour");
  return in_oklab;
}

}  // namespace

std::optional<BoxGradient> accept_gradient(Scanner& in) {
  const std::optional<GradientKind> kind = in.accept(gradient_kinds, Token::Kind::function);
  if (!kind) return std::nullopt;
  BoxGradient gradient{.repeats = kind->repeats};
  const char* const start = in.spelling().data();
  std::optional<Interpolation> interpolation = accept_interpolation(in);
  switch (kind->shape) {
    case Shape::linear:
      gradient.shape = kind->is_prefixed ? read_prefixed_direction(in) : read_direction(in);
      break;
    case Shape::radial:
      gradient.shape = kind->is_prefixed ? read_prefixed_ending_shape(in) : read_ending_shape(in);
      break;
    case Shape::conic: gradient.shape = read_sweep(in); break;
  }
  if (!interpolation) interpolation = accept_interpolation(in);
  if (in.spelling().data() != start) in.expect(',');
  if (read_stops(in, kind->shape, gradient.stops)) gradient.space = ColorSpace::oklab;
  if (interpolation) {
    gradient.space = interpolation->space;
    gradient.hue_method = interpolation->hue;
    gradient.longer_hue = interpolation->hue == HueMethod::longer;
  }
  in.expect(')');
  return gradient;
}

}  // namespace smalti::formats
