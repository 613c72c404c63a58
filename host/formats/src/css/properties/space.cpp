// Transforms, perspective, stacking and visibility.
#include <algorithm>
#include <tuple>

#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using Step = std::variant<Transform, Translation>;

/// Consumes the comma before an argument.
Scanner& next(Scanner& in) {
  in.expect(',');
  return in;
}

double read_scale(Scanner& in) {
  return in.need(accept_amount(in), "a number");
}

template <std::size_t N>
std::array<double, N> read_numbers(Scanner& in) {
  std::array<double, N> numbers{};
  for (std::size_t i = 0; i < N; ++i) numbers[i] = read_scale(i == 0 ? in : next(in));
  return numbers;
}

// Arguments are read in braced initialisers, which guarantee left-to-right evaluation.
constexpr Keyword<Step (*)(Scanner&)> functions[] = {
    {"translate",
     [](Scanner& in) -> Step {
       return Translation{{read_length(in), in.accept(',') ? read_length(in) : Length{}}};
     }},
    {"translateX", [](Scanner& in) -> Step { return Translation{{read_length(in), {}}}; }},
    {"translateY", [](Scanner& in) -> Step { return Translation{{{}, read_length(in)}}; }},
    {"translateZ", [](Scanner& in) -> Step { return Translation{{}, read_pixels(in)}; }},
    {"translate3d",
     [](Scanner& in) -> Step {
       return Translation{{read_length(in), read_length(next(in))}, read_pixels(next(in))};
     }},
    {"scale",
     [](Scanner& in) -> Step {
       const double x = read_scale(in);
       return Transform::scale(x, in.accept(',') ? read_scale(in) : x);
     }},
    {"scaleX", [](Scanner& in) -> Step { return Transform::scale(read_scale(in), 1); }},
    {"scaleY", [](Scanner& in) -> Step { return Transform::scale(1, read_scale(in)); }},
    {"scaleZ", [](Scanner& in) -> Step { return Transform::scale(1, 1, read_scale(in)); }},
    {"scale3d", [](Scanner& in) -> Step { return std::apply(Transform::scale, read_numbers<3>(in)); }},
    {"rotate", [](Scanner& in) -> Step { return Transform::rotate(read_angle(in)); }},
    {"rotateX", [](Scanner& in) -> Step { return Transform::rotate(read_angle(in), 1, 0, 0); }},
    {"rotateY", [](Scanner& in) -> Step { return Transform::rotate(read_angle(in), 0, 1, 0); }},
    {"rotateZ", [](Scanner& in) -> Step { return Transform::rotate(read_angle(in)); }},
    {"rotate3d",
     [](Scanner& in) -> Step {
       const auto [x, y, z] = read_numbers<3>(in);
       return Transform::rotate(read_angle(next(in)), x, y, z);
     }},
    {"skew",
     [](Scanner& in) -> Step {
       const double x = read_angle(in);
       return Transform::skew(x, in.accept(',') ? read_angle(in) : 0);
     }},
    {"skewX", [](Scanner& in) -> Step { return Transform::skew(read_angle(in), 0); }},
    {"skewY", [](Scanner& in) -> Step { return Transform::skew(0, read_angle(in)); }},
    {"matrix", [](Scanner& in) -> Step { return std::apply(Transform::matrix, read_numbers<6>(in)); }},
    {"matrix3d", [](Scanner& in) -> Step { return Transform{read_numbers<16>(in)}; }},
    {"perspective",
     [](Scanner& in) -> Step {
       return in.accept("none") ? Transform{} : Transform::perspective(read_pixels(in, Sign::not_negative));
     }},
};

std::vector<Step> read_transform(Scanner& in) {
  std::vector<Step> steps;
  if (in.accept("none")) return steps;
  do {
    steps.push_back(in.need(in.accept(functions, Token::Kind::function), "a function such as rotate()")(in));
    in.expect(')');
  } while (in.peek().kind == Token::Kind::function);
  return steps;
}

std::optional<Translation> read_translate(Scanner& in) {
  if (in.accept("none")) return std::nullopt;
  return Translation{{read_length(in), accept_length(in).value_or(Length{})}, accept_pixels(in).value_or(0)};
}

/// An angle, with an axis before or after it.
std::optional<Transform> read_rotate(Scanner& in) {
  using Axis = std::array<double, 3>;
  constexpr Keyword<Axis> axes[] = {{"x", {1, 0, 0}}, {"y", {0, 1, 0}}, {"z", {0, 0, 1}}};
  const auto accept_axis = [&]() -> std::optional<Axis> {
    Scanner rest = in;
    if (!accept_number(rest) || !accept_number(rest)) return in.accept(axes);
    return Axis{read_number(in), read_number(in), read_number(in)};
  };
  if (in.accept("none")) return std::nullopt;
  std::optional<Axis> axis = accept_axis();
  const double degrees = read_angle(in);
  if (!axis) axis = accept_axis();
  return axis ? Transform::rotate(degrees, (*axis)[0], (*axis)[1], (*axis)[2]) : Transform::rotate(degrees);
}

std::optional<Transform> read_individual_scale(Scanner& in) {
  if (in.accept("none")) return std::nullopt;
  const double x = read_scale(in), y = accept_amount(in).value_or(x);
  return Transform::scale(x, y, accept_amount(in).value_or(1));
}

template <auto member>
using SpaceField = BoxField<&Box::space, member>;
using OriginField = SpaceField<&Space::transform_origin>;
using OriginDepthField = SpaceField<&Space::transform_origin_z>;

void parse_transform_origin(Scanner& in, Style& style) {
  OriginField::set(style, in.need(accept_position(in, 2), "a position"));
  OriginDepthField::set(style, accept_pixels(in).value_or(0));
}

std::optional<double> read_perspective(Scanner& in) {
  return in.accept("none") ? std::nullopt : std::optional(std::max(1.0, read_pixels(in, Sign::not_negative)));
}

std::optional<std::int32_t> read_z_index(Scanner& in) {
  return in.accept("auto") ? std::nullopt
                           : std::optional(in.need(accept_integer(in), "a whole number or auto"));
}

constexpr Keyword<bool> transform_styles[] = {{"flat", false}, {"preserve-3d", true}};
constexpr Keyword<bool> visibilities[] = {{"visible", true}, {"hidden", false}, {"collapse", false}};
constexpr Keyword<bool> pointer_events[] = {{"auto", true}, {"all", true}, {"none", false}};

using VisibleField = InheritedField<&InheritedStyle::visible>;
using CollapsedField = InheritedField<&InheritedStyle::table, &TableStyle::collapsed>;

void parse_visibility(Scanner& in, Style& style) {
  CollapsedField::set(style, in.peek().is(Token::Kind::ident, "collapse"));
  VisibleField::set(style, in.expect(visibilities));
}

constexpr PropertyRow space_table[] = {
    longhand<SpaceField<&Space::transform>, read_transform>("transform", "none"),
    longhand<Field<&Style::transforms, &IndividualTransforms::translate>, read_translate>("translate",
                                                                                          "none"),
    longhand<Field<&Style::transforms, &IndividualTransforms::rotate>, read_rotate>("rotate", "none"),
    longhand<Field<&Style::transforms, &IndividualTransforms::scale>, read_individual_scale>("scale", "none"),
    longhand<Fields<OriginField, OriginDepthField>, parse_transform_origin>("transform-origin", "50% 50%"),
    longhand<SpaceField<&Space::preserve_3d>, transform_styles>("transform-style", "flat"),
    longhand<SpaceField<&Space::perspective>, read_perspective>("perspective", "none"),
    longhand<SpaceField<&Space::perspective_origin>, read_position>("perspective-origin", "50% 50%"),
    longhand<SpaceField<&Space::backface_visible>, visibilities>("backface-visibility", "visible"),
    longhand<BoxField<&Box::z_index>, read_z_index>("z-index", "auto"),
    inherited<Fields<VisibleField, CollapsedField>, parse_visibility>("visibility", "visible"),
    inherited<InheritedField<&InheritedStyle::hit_testable>, pointer_events>("pointer-events", "auto"),
};

}  // namespace

std::span<const PropertyRow> space_rows() {
  return space_table;
}

}  // namespace smalti::formats
