// url() and the gradients.
#include "css/values.hpp"

namespace smalti::formats {
namespace {

using Extent = RadialShape::Extent;

enum class Shape { linear, radial, conic };
struct GradientKind {
  Shape shape;
  bool repeats;
};

constexpr Keyword<GradientKind> gradient_kinds[] = {
    {"linear-gradient", {Shape::linear, false}}, {"repeating-linear-gradient", {Shape::linear, true}},
    {"radial-gradient", {Shape::radial, false}}, {"repeating-radial-gradient", {Shape::radial, true}},
    {"conic-gradient", {Shape::conic, false}},   {"repeating-conic-gradient", {Shape::conic, true}}};

bool accept_color_space(Scanner& in, BoxGradient& gradient) {
  if (!in.accept("in")) return false;
  gradient.space = in.expect(color_spaces);
  constexpr Keyword<bool> ways[] = {{"shorter", false}, {"longer", true}};
  if (const auto longer = gradient.space == ColorSpace::oklch ? in.accept(ways) : std::nullopt) {
    gradient.longer_hue = *longer;
    if (!in.accept("hue")) in.fail("");
  }
  return true;
}

LinearShape read_direction(Scanner& in) {
  if (const auto degrees = accept_angle(in)) return {*degrees};
  if (!in.accept("to")) return {};
  constexpr Keyword<double> horizontal[] = {{"left", 270}, {"right", 90}};
  constexpr Keyword<double> vertical[] = {{"top", 0}, {"bottom", 180}};
  std::optional<double> x = in.accept(horizontal);
  const std::optional<double> y = in.accept(vertical);
  if (!x) x = in.accept(horizontal);
  if (!x || !y) return {in.need(x ? x : y, "")};
  return {*x == 270 && *y == 0 ? 315 : (*x + *y) / 2, true};
}

RadialShape read_ending_shape(Scanner& in) {
  constexpr Keyword<bool> shapes[] = {{"circle", true}, {"ellipse", false}};
  constexpr Keyword<Extent> extents[] = {{"closest-side", Extent::closest_side},
                                         {"closest-corner", Extent::closest_corner},
                                         {"farthest-side", Extent::farthest_side},
                                         {"farthest-corner", Extent::farthest_corner}};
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
    if (radial.circle ? vertical || horizontal->percent != 0 : !vertical) {
      reject("a circle takes one radius that is not a percentage, and an ellipse takes two");
    }
    radial.radius = LengthPair{*horizontal, vertical.value_or(*horizontal)};
  }
  if (in.accept("at")) radial.center = read_position(in);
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
  const std::optional<double> degrees = accept_angle(in);
  return degrees ? std::optional(percent(*degrees / 3.6)) : std::nullopt;
}

/// Returns whether any of the colours makes Oklab the default interpolation space.
bool read_stops(Scanner& in, Shape shape, std::vector<BoxGradient::Stop>& stops) {
  bool in_oklab = false;
  do {
    in_oklab = in_oklab || at_oklab_color(in);
    const bool may_be_hint = !stops.empty() && stops.back().color;
    if (const auto hint = may_be_hint ? accept_stop_position(in, shape) : std::nullopt) {
      stops.push_back({std::nullopt, hint});
      continue;
    }
    const Color color = read_color(in);
    stops.push_back({color, accept_stop_position(in, shape)});
    if (const auto second = accept_stop_position(in, shape)) stops.push_back({color, second});
  } while (in.accept(','));
  if (!stops.back().color) in.fail("a comma and then a colour");
  return in_oklab;
}

BoxGradient read_gradient(Scanner& in, GradientKind kind) {
  BoxGradient gradient{.repeats = kind.repeats};
  const char* const start = in.spelling().data();
  bool has_space = accept_color_space(in, gradient);
  switch (kind.shape) {
    case Shape::linear: gradient.shape = read_direction(in); break;
    case Shape::radial: gradient.shape = read_ending_shape(in); break;
    case Shape::conic: gradient.shape = read_sweep(in); break;
  }
  has_space = has_space || accept_color_space(in, gradient);
  if (in.spelling().data() != start) in.expect(',');
  if (read_stops(in, kind.shape, gradient.stops) && !has_space) gradient.space = ColorSpace::oklab;
  in.expect(')');
  return gradient;
}

}  // namespace

std::optional<BoxImage> accept_image(Scanner& in) {
  if (in.accept("none")) return BoxImage();
  if (const auto url = in.accept_text(Token::Kind::url)) return (*in.context().load_image)(*url);
  if (const auto kind = in.accept(gradient_kinds, Token::Kind::function)) return read_gradient(in, *kind);
  return std::nullopt;
}

}  // namespace smalti::formats
