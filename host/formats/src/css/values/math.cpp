// A recursive descent that evaluates as it parses. Every unit but the percentage is known here, so a result
// is one number, or else a Length, which keeps the min() and max() that wait for what the percentage is of.
#include "css/values/math.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace smalti::formats {
namespace {

using Type = Quantity::Type;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double radians_per_degree = std::numbers::pi / 180;

/// NaN becomes 0 and infinity the largest number that can be written (CSS Values 4, 10.9.2).
double finite(double value) {
  if (std::isnan(value)) return 0;
  return std::isinf(value) ? std::copysign(1e15, value) : std::clamp(value, -1e18, 1e18);
}

Length finite(Length length) {
  length.pixels = finite(length.pixels);
  length.percent = finite(length.percent);
  return length;
}

Quantity number(double value) {
  return {Type::number, {value}};
}

Quantity from_radians(double value) {
  return {Type::angle, {value / radians_per_degree}};
}

class Calculation {
 public:
  Calculation(Scanner& in, const MathRules& rules) : in_(in), rules_(rules) {}

  std::optional<Quantity> accept_function() {
    using C = Calculation;
    static constexpr Keyword<Quantity (*)(C&)> functions[] = {
        {"calc", [](C& c) { return c.read_sum(); }},
        {"-webkit-calc", [](C& c) { return c.read_sum(); }},
        {"min", [](C& c) { return c.read_extreme(min_of); }},
        {"max", [](C& c) { return c.read_extreme(max_of); }},
        {"clamp", [](C& c) { return c.read_clamp(); }},
        {"round", [](C& c) { return c.read_round(); }},
        {"mod",
         [](C& c) { return c.read_binary([](double a, double b) { return a - b * std::floor(a / b); }); }},
        {"rem", [](C& c) { return c.read_binary([](double a, double b) { return std::fmod(a, b); }); }},
        {"pow", [](C& c) { return c.read_binary([](double a, double b) { return std::pow(a, b); }); }},
        {"hypot", [](C& c) { return c.read_hypot(); }},
        {"abs", [](C& c) { return c.read_abs(); }},
        {"sign", [](C& c) { return c.read_sign(); }},
        {"sin", [](C& c) { return number(std::sin(c.read_radians())); }},
        {"cos", [](C& c) { return number(std::cos(c.read_radians())); }},
        {"tan", [](C& c) { return number(std::tan(c.read_radians())); }},
        {"asin", [](C& c) { return from_radians(std::asin(c.read_number())); }},
        {"acos", [](C& c) { return from_radians(std::acos(c.read_number())); }},
        {"atan", [](C& c) { return from_radians(std::atan(c.read_number())); }},
        {"atan2",
         [](C& c) {
           return from_radians(c.read_binary([](double y, double x) { return std::atan2(y, x); }).scalar());
         }},
        {"sqrt", [](C& c) { return number(std::sqrt(c.read_number())); }},
        {"exp", [](C& c) { return number(std::exp(c.read_number())); }},
        {"log", [](C& c) { return c.read_log(); }}};
    const auto read = in_.accept(functions, Token::Kind::function);
    if (!read) return std::nullopt;
    Quantity result = (*read)(*this);
    in_.expect(')');
    return result;
  }

 private:
  using Combine = Length (*)(const Length&, const Length&);

  Quantity read_value() {
    static constexpr Keyword<double> constants[] = {{"infinity", infinity},
                                                    {"-infinity", -infinity},
                                                    {"nan", std::numeric_limits<double>::quiet_NaN()},
                                                    {"pi", std::numbers::pi},
                                                    {"e", std::numbers::e}};
    if (in_.peek().kind == Token::Kind::number) {
      Quantity quantity = in_.need(quantity_of(in_.peek(), in_.context(), rules_), "a unit such as px or em");
      in_.take();
      return quantity;
    }
    for (const auto& [name, value] : rules_.names) {
      if (in_.accept(name)) return number(value);
    }
    if (const auto constant = in_.accept(constants)) return number(*constant);
    if (!in_.accept('(')) return in_.need(accept_function(), "a number or a length");
    Quantity sum = read_sum();
    in_.expect(')');
    return sum;
  }

  Quantity read_product() {
    Quantity product = read_value();
    while (in_.at('*') || in_.at('/')) {
      const bool divides = in_.take().is('/');
      Quantity by = read_value();
      if (!divides && by.type != Type::number) std::swap(product, by);
      if (divides && by.type != Type::number && by.type == product.type) {
        product = number(known(product) / known(by));
        continue;
      }
      if (by.type != Type::number) reject("calc() can multiply and divide only by a plain number");
      const double factor = divides ? 1 / by.scalar() : by.scalar();
      if (product.value.nonlinear.node()) count_term();
      product.value = product.value.has_percent() ? product_of(product.value, finite(factor))
                                                  : Length{product.scalar() * factor};
    }
    return product;
  }

  Quantity read_sum() {
    Quantity sum = read_product();
    while (in_.at('+') || in_.at('-')) {
      const bool subtracts = in_.take().is('-');
      Quantity next = read_product();
      if (subtracts) next.value = product_of(next.value, -1);
      sum = combine(sum_of, sum, next);
    }
    return sum;
  }

  Quantity read_extreme(Combine choose) {
    Quantity result = read_sum();
    while (in_.accept(',')) result = combine(choose, result, read_sum());
    return result;
  }

  Quantity read_clamp() {
    const auto read_bound = [this] { return in_.accept("none") ? std::nullopt : std::optional(read_sum()); };
    const std::optional<Quantity> least = read_bound();
    in_.expect(',');
    Quantity result = read_sum();
    in_.expect(',');
    if (const auto most = read_bound()) result = combine(min_of, result, *most);
    return least ? combine(max_of, *least, result) : result;
  }

  Quantity read_round() {
    static constexpr Keyword<double (*)(double)> strategies[] = {
        {"nearest", [](double x) { return std::floor(x + 0.5); }},
        {"up", [](double x) { return std::ceil(x); }},
        {"down", [](double x) { return std::floor(x); }},
        {"to-zero", [](double x) { return std::trunc(x); }}};
    const auto strategy = in_.accept(strategies);
    if (strategy) in_.expect(',');
    const Quantity value = read_sum(), interval = in_.accept(',') ? read_sum() : number(1);
    const double step = std::abs(known(interval));
    return {common_type(value, interval),
            {strategy.value_or(strategies[0].value)(known(value) / step) * step}};
  }

  Quantity read_binary(double (*function)(double, double)) {
    const Quantity a = read_sum();
    in_.expect(',');
    const Quantity b = read_sum();
    return {common_type(a, b), {function(known(a), known(b))}};
  }

  Quantity read_hypot() {
    Quantity result = read_abs();
    while (in_.accept(',')) {
      const Quantity next = read_sum();
      result = {common_type(result, next), {std::hypot(known(result), known(next))}};
    }
    return result;
  }

  Quantity read_abs() {
    const Quantity value = read_sum();
    // The operand is shared by both sides, so each level of nesting doubles the work to evaluate it.
    if (value.value.nonlinear.node()) reject("abs() cannot take a min() or a max() of percentages");
    return combine(max_of, value, {value.type, product_of(value.value, -1)});
  }

  Quantity read_sign() {
    const double value = known(read_sum());
    return number(value > 0 ? 1 : value < 0 ? -1 : value);
  }

  Quantity read_log() {
    const double logarithm = std::log(read_number());
    return number(in_.accept(',') ? logarithm / std::log(read_number()) : logarithm);
  }

  double read_number() {
    const Quantity value = read_sum();
    if (value.type != Type::number) reject("this function takes a plain number");
    return value.scalar();
  }

  double read_radians() {
    const Quantity value = read_sum();
    if (value.type != Type::number && value.type != Type::angle) reject("this function takes an angle");
    return value.scalar() * (value.type == Type::angle ? radians_per_degree : 1);
  }

  static double known(const Quantity& quantity) {
    if (quantity.value.has_percent())
      reject("only calc(), min(), max() and clamp() can take a percentage here");
    return quantity.scalar();
  }

  Type common_type(const Quantity& a, const Quantity& b) const {
    if (a.type == b.type) return a.type;
    const auto [lower, higher] = std::minmax(a.type, b.type);
    if (in_.context().dialect == Dialect::scene && lower == Type::number && higher == Type::length)
      return higher;
    reject("the terms of a calculation must be of one type, such as all lengths");
  }

  Quantity combine(Combine operation, const Quantity& a, const Quantity& b) {
    if (!a.value.has_percent() && !b.value.has_percent())
      return {common_type(a, b), operation(a.value, b.value)};
    Quantity result{common_type(a, b), operation(finite(a.value), finite(b.value))};
    if (result.value.nonlinear.node()) count_term();
    return result;
  }

  /// Deferred terms are evaluated at each use, so their number is bounded.
  void count_term() {
    constexpr int max_terms = 256;
    if (++terms_ > max_terms)
      throw ReadError(ErrorCode::limit_exceeded,
                      "a calculation has more than 256 terms that compare percentages");
  }

  Scanner& in_;
  const MathRules& rules_;
  int terms_ = 0;
};

}  // namespace

std::optional<Length> accept_quantity(Scanner& in, Type type, const MathRules& rules) {
  const Dialect dialect = in.context().dialect;
  if (in.peek().kind == Token::Kind::number) {
    std::optional<Quantity> quantity = quantity_of(in.peek(), in.context(), rules);
    if (!quantity) return std::nullopt;
    const bool may_be_bare = type == Type::length ? quantity->scalar() == 0 || dialect != Dialect::sheet
                                                  : type == Type::angle && quantity->scalar() == 0;
    if (quantity->type != type && !(quantity->type == Type::number && may_be_bare)) return std::nullopt;
    in.take();
    return std::move(quantity->value);
  }
  for (const auto& [name, value] : rules.names) {
    if (type == Type::number && in.accept(name)) return Length{value};
  }
  if (in.peek().kind != Token::Kind::function) return std::nullopt;
  Scanner rest = in;
  const std::optional<Quantity> result = Calculation(rest, rules).accept_function();
  if (!result) return std::nullopt;
  const bool is_pixels = result->type == Type::number && type == Type::length && dialect == Dialect::scene;
  if (result->type != type && !is_pixels) return std::nullopt;
  in = rest;
  return finite(result->value);
}

}  // namespace smalti::formats
