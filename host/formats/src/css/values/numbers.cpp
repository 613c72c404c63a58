// Numbers, angles, lengths and positions.
#include <algorithm>
#include <cmath>

#include "css/values/math.hpp"
#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

void check_sign(const Scanner& in, Sign sign) {
  if (sign == Sign::not_negative && in.peek().kind == Token::Kind::number && in.peek().number < 0) {
    in.fail("a value that is not negative");
  }
}

std::optional<double> accept_scalar(Scanner& in, Quantity::Type type, const MathRules& rules = {}) {
  const std::optional<Length> value = accept_quantity(in, type, rules);
  return value ? std::optional(value->pixels) : std::nullopt;
}

enum class Axis { either, x, y };

/// A keyword, a length, or a keyword with the length that follows it.
struct PositionPart {
  Axis axis = Axis::either;
  Length length;
  bool keyword = false;
};

constexpr Keyword<PositionPart> position_keywords[] = {{"left", {Axis::x, percent(0), true}},
                                                       {"right", {Axis::x, percent(100), true}},
                                                       {"top", {Axis::y, percent(0), true}},
                                                       {"bottom", {Axis::y, percent(100), true}},
                                                       {"center", {Axis::either, percent(50), true}}};

/// In a position of three or four parts, a length is an offset from the edge before it.
void fold_offsets(std::vector<PositionPart>& parts) {
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
    if (parts[i].axis == Axis::either || parts[i + 1].keyword) continue;
    const Length offset = parts[i + 1].length;
    parts[i].length = parts[i].length.percent == 0 ? offset : from_far_edge(offset);
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  }
}

}  // namespace

std::optional<double> accept_number(Scanner& in, Sign sign) {
  check_sign(in, sign);
  const std::optional<double> number = accept_scalar(in, Quantity::Type::number);
  return number && sign == Sign::not_negative ? std::max(*number, 0.0) : number;
}

double read_number(Scanner& in, Sign sign) {
  return in.need(accept_number(in, sign), "a number");
}

std::optional<std::int32_t> accept_integer(Scanner& in, Sign sign) {
  const bool is_literal = in.peek().kind == Token::Kind::number;
  const std::optional<double> number = accept_number(in, sign);
  if (!number) return std::nullopt;
  if (is_literal && *number != std::floor(*number)) reject("it must be a whole number");
  return static_cast<std::int32_t>(std::clamp<double>(std::floor(*number + 0.5), INT32_MIN, INT32_MAX));
}

std::optional<double> accept_amount(Scanner& in, double full_scale) {
  return accept_scalar(in, Quantity::Type::number, {.whole = {Quantity::Type::number, {full_scale}}});
}

float read_opacity(Scanner& in) {
  return static_cast<float>(std::clamp(in.need(accept_amount(in), "a number or a percentage"), 0.0, 1.0));
}

std::optional<double> accept_angle(Scanner& in) {
  return accept_scalar(in, Quantity::Type::angle);
}

double read_angle(Scanner& in) {
  return in.need(accept_angle(in), "an angle such as 45deg");
}

std::optional<Length> accept_length(Scanner& in, Sign sign) {
  check_sign(in, sign);
  std::optional<Length> length = accept_quantity(in, Quantity::Type::length);
  // A calculation is clamped to the range that is allowed, which for a percentage happens where it is used.
  if (length && sign == Sign::not_negative && !length->has_percent())
    length->pixels = std::max(length->pixels, 0.0);
  return length;
}

Length read_length(Scanner& in, Sign sign) {
  return in.need(accept_length(in, sign), "a length in px, pt, em or %");
}

std::optional<double> accept_pixels(Scanner& in, Sign sign) {
  const std::optional<Length> length = accept_length(in, sign);
  if (!length) return std::nullopt;
  if (length->has_percent()) reject("a percentage is not allowed here");
  return length->pixels;
}

double read_pixels(Scanner& in, Sign sign) {
  return in.need(accept_pixels(in, sign), "a length in px, pt or em");
}

std::optional<double> accept_line_width(Scanner& in) {
  constexpr Keyword<double> widths[] = {{"thin", 1}, {"medium", 3}, {"thick", 5}};
  if (const auto width = in.accept(widths)) return width;
  return accept_pixels(in, Sign::not_negative);
}

Length from_far_edge(const Length& offset) {
  return sum_of(percent(100), product_of(offset, -1));
}

std::optional<LengthPair> accept_position(Scanner& in, std::size_t max_parts) {
  std::vector<PositionPart> parts;
  while (parts.size() < max_parts) {
    if (const auto keyword = in.accept(position_keywords)) {
      parts.push_back(*keyword);
    } else if (const auto length = accept_length(in)) {
      parts.push_back({Axis::either, *length});
    } else {
      break;
    }
  }
  if (parts.empty()) return std::nullopt;
  if (parts.size() > 2) fold_offsets(parts);
  if (parts.size() == 1) parts.push_back({Axis::either, percent(50), true});
  if (parts[0].keyword && parts[1].keyword && (parts[0].axis == Axis::y || parts[1].axis == Axis::x)) {
    std::swap(parts[0], parts[1]);
  }
  if (parts.size() != 2 || parts[0].axis == Axis::y || parts[1].axis == Axis::x) {
    reject("a position takes one part across and then one down");
  }
  return LengthPair{parts[0].length, parts[1].length};
}

LengthPair read_position(Scanner& in) {
  return in.need(accept_position(in), "a position");
}

}  // namespace smalti::formats
