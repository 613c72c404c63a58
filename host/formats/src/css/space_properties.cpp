// Transforms, perspective, stacking and visibility.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "css/style.hpp"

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

void apply_transform(Scanner& in, Style& style) {
  std::vector<Step>& steps = style.box.space.edit().transform;
  steps.clear();
  if (in.accept("none")) return;
  do {
    steps.push_back(in.need(in.accept(functions, Token::Kind::function), "a function such as rotate()")(in));
    in.expect(')');
  } while (in.peek().kind == Token::Kind::function);
}

void apply_transform_origin(Scanner& in, Style& style) {
  Space& space = style.box.space.edit();
  space.transform_origin = in.need(accept_position(in, 2), "a position");
  space.transform_origin_z = accept_pixels(in).value_or(0);
}

void apply_perspective(Scanner& in, Style& style) {
  std::optional<double>& distance = style.box.space.edit().perspective;
  distance.reset();
  if (!in.accept("none")) distance = std::max(1.0, read_pixels(in, Sign::not_negative));
}

void apply_z_index(Scanner& in, Style& style) {
  style.box.z_index.reset();
  if (in.accept("auto")) return;
  const double level = in.need(accept_number(in), "a whole number or auto");
  if (level != std::floor(level)) reject("it must be a whole number");
  style.box.z_index = static_cast<std::int32_t>(std::clamp<double>(level, INT32_MIN, INT32_MAX));
}

constexpr Keyword<bool> transform_styles[] = {{"flat", false}, {"preserve-3d", true}};
constexpr Keyword<bool> visibilities[] = {{"visible", true}, {"hidden", false}, {"collapse", false}};
constexpr Keyword<bool> pointer_events[] = {{"auto", true}, {"all", true}, {"none", false}};

constexpr Property space_table[] = {
    {"transform", apply_transform},
    {"transform-origin", apply_transform_origin},
    {"transform-style",
     [](Scanner& in, Style& style) { style.box.space.edit().preserve_3d = in.expect(transform_styles); }},
    {"perspective", apply_perspective},
    {"perspective-origin",
     [](Scanner& in, Style& style) { style.box.space.edit().perspective_origin = read_position(in); }},
    {"backface-visibility",
     [](Scanner& in, Style& style) { style.box.space.edit().backface_visible = in.expect(visibilities); }},
    {"z-index", apply_z_index},
    {"visibility", [](Scanner& in, Style& style) { style.inherited.visible = in.expect(visibilities); }},
    {"pointer-events",
     [](Scanner& in, Style& style) { style.inherited.hit_testable = in.expect(pointer_events); }},
};

}  // namespace

std::span<const Property> space_properties() {
  return space_table;
}

}  // namespace smalti::formats
