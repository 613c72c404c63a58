// Numbers, angles, lengths and positions.
#include <cmath>
#include <numbers>

#include "css/values.hpp"

namespace smalti::formats {
namespace {

constexpr Keyword<double> pixels_per_unit[] = {{"", 1},    {"px", 1},  {"pt", 96 / 72.0}, {"rem", 16},
                                               {"pc", 16}, {"in", 96}, {"cm", 96 / 2.54}, {"mm", 96 / 25.4}};
constexpr Keyword<double> degrees_per_unit[] = {
    {"deg", 1}, {"turn", 360}, {"grad", 0.9}, {"rad", 180 / std::numbers::pi}};

std::optional<double> accept_in_units(Scanner& in, std::span<const Keyword<double>> units) {
  if (in.peek().kind != Token::Kind::number) return std::nullopt;
  for (const auto& [name, size] : units) {
    if (equals_ignore_case(in.peek().text, name)) return in.take().number * size;
  }
  return std::nullopt;
}

std::optional<double> accept_in_unit(Scanner& in, std::string_view name, double size) {
  const Keyword<double> unit{name, size};
  return accept_in_units(in, {&unit, 1});
}

void check_sign(const Scanner& in, Sign sign) {
  if (sign == Sign::not_negative && in.peek().kind == Token::Kind::number && in.peek().number < 0) {
    in.fail("a value that is not negative");
  }
}

/// A term of a calc(). A plain number is stored in `pixels`.
struct Term {
  Length length;
  bool plain = false;
};

Term read_sum(Scanner& in);

Term read_factor(Scanner& in) {
  if (const auto number = accept_number(in)) return {{*number}, true};
  // Infinity is the largest number that the scanner gives.
  constexpr Keyword<double> constants[] = {
      {"infinity", 1e15}, {"-infinity", -1e15}, {"pi", std::numbers::pi}, {"e", std::numbers::e}};
  if (const auto constant = in.accept(constants)) return {{*constant}, true};
  if (!in.accept('(') && !in.accept_function("calc")) return {read_length(in)};
  const Term term = read_sum(in);
  in.expect(')');
  return term;
}

Term read_product(Scanner& in) {
  Term product = read_factor(in);
  while (in.at('*') || in.at('/')) {
    const bool divides = in.take().text == "/";
    Term by = read_factor(in);
    if (!divides && !by.plain) std::swap(product, by);
    if (!by.plain) reject("calc() can multiply and divide only by a plain number");
    const double factor = divides ? 1 / by.length.pixels : by.length.pixels;
    product.length = {product.length.pixels * factor, product.length.percent * factor};
  }
  return product;
}

Term read_sum(Scanner& in) {
  Term sum = read_product(in);
  while (in.at('+') || in.at('-')) {
    const double sign = in.take().text == "+" ? 1 : -1;
    const Term next = read_product(in);
    sum = {{sum.length.pixels + sign * next.length.pixels, sum.length.percent + sign * next.length.percent},
           sum.plain && next.plain};
  }
  return sum;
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
    parts[i].length = parts[i].length.percent == 0 ? offset : Length{-offset.pixels, 100 - offset.percent};
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  }
}

}  // namespace

std::optional<double> accept_number(Scanner& in, Sign sign) {
  check_sign(in, sign);
  return accept_in_unit(in, "", 1);
}

double read_number(Scanner& in, Sign sign) {
  return in.need(accept_number(in, sign), "a number");
}

std::optional<double> accept_amount(Scanner& in, double full_scale) {
  if (const auto share = accept_in_unit(in, "%", 1)) return *share * full_scale / 100;
  return accept_number(in);
}

std::optional<double> accept_angle(Scanner& in) {
  if (const auto degrees = accept_in_units(in, degrees_per_unit)) return degrees;
  return in.peek().number == 0 ? accept_number(in) : std::nullopt;
}

double read_angle(Scanner& in) {
  return in.need(accept_angle(in), "an angle such as 45deg");
}

std::optional<Length> accept_length(Scanner& in, Sign sign) {
  if (in.peek().kind == Token::Kind::function && equals_ignore_case(in.peek().text, "calc")) {
    Length length = read_factor(in).length;
    if (!std::isfinite(length.pixels + length.percent)) reject("calc() is out of range");
    length = {std::clamp(length.pixels, -1e18, 1e18), std::clamp(length.percent, -1e18, 1e18)};
    if (sign == Sign::not_negative && length.percent == 0) length.pixels = std::max(length.pixels, 0.0);
    return length;
  }
  check_sign(in, sign);
  if (const auto pixels = accept_in_units(in, pixels_per_unit)) return Length{*pixels};
  if (const auto pixels = accept_in_unit(in, "em", in.context().em)) return Length{*pixels};
  if (const auto share = accept_in_unit(in, "%", 1)) return percent(*share);
  return std::nullopt;
}

Length read_length(Scanner& in, Sign sign) {
  return in.need(accept_length(in, sign), "a length in px, pt, em or %");
}

std::optional<double> accept_pixels(Scanner& in, Sign sign) {
  const std::optional<Length> length = accept_length(in, sign);
  if (!length) return std::nullopt;
  if (length->percent != 0) reject("a percentage is not allowed here");
  return length->pixels;
}

double read_pixels(Scanner& in, Sign sign) {
  return in.need(accept_pixels(in, sign), "a length in px, pt or em");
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
