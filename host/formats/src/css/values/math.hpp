// Dimensions and the math functions of CSS Values 4.
#pragma once

#include <smalti/length.hpp>

#include <span>

#include "css/values/scanner.hpp"

namespace smalti::formats {

/// A value in its type's canonical unit: px, deg, s or dppx. Only a length may have a percentage.
struct Quantity {
  enum class Type { number, length, angle, time, resolution };

  Type type = Type::number;
  Length value;

  double scalar() const { return value.pixels; }
};

struct MathRules {
  /// What 100% is.
  Quantity whole{Quantity::Type::length, percent(100)};
  /// Names that stand for numbers, such as a relative colour's channels.
  std::span<const Keyword<double>> names;
};

/// The value of a number token, or nothing if its unit is unknown.
std::optional<Quantity> quantity_of(const Token& token, const ValueContext& context, const MathRules& rules);

/// A dimension or a math function, if it has that type. Its result is always finite.
std::optional<Length> accept_quantity(Scanner& in, Quantity::Type type, const MathRules& rules = {});

}  // namespace smalti::formats
