#include <algorithm>
#include <cmath>
#include <numbers>

#include "css/values/math.hpp"

namespace smalti::formats {
namespace {

struct AbsoluteUnit {
  Quantity::Type type;
  double size;
};

constexpr Keyword<AbsoluteUnit> absolute_units[] = {{"px", {Quantity::Type::length, 1}},
                                                    {"pt", {Quantity::Type::length, 96 / 72.0}},
                                                    {"pc", {Quantity::Type::length, 16}},
                                                    {"in", {Quantity::Type::length, 96}},
                                                    {"cm", {Quantity::Type::length, 96 / 2.54}},
                                                    {"mm", {Quantity::Type::length, 96 / 25.4}},
                                                    {"q", {Quantity::Type::length, 96 / 101.6}},
                                                    {"deg", {Quantity::Type::angle, 1}},
                                                    {"turn", {Quantity::Type::angle, 360}},
                                                    {"grad", {Quantity::Type::angle, 0.9}},
                                                    {"rad", {Quantity::Type::angle, 180 / std::numbers::pi}},
                                                    {"s", {Quantity::Type::time, 1}},
                                                    {"ms", {Quantity::Type::time, 0.001}},
                                                    {"x", {Quantity::Type::resolution, 1}},
                                                    {"dppx", {Quantity::Type::resolution, 1}},
                                                    {"dpi", {Quantity::Type::resolution, 1 / 96.0}},
                                                    {"dpcm", {Quantity::Type::resolution, 2.54 / 96}}};

std::optional<Font> primary_font(const TextStyle& style, const ValueContext& context) {
  if (!context.environment || !context.environment->fonts) return std::nullopt;
  const Result<Font> font = context.environment->fonts->find(style);
  return font ? std::optional(*font) : std::nullopt;
}

double line_height_of(const TextStyle& style, const ValueContext& context) {
  if (style.line_height) return style.line_height->pixels + style.line_height->factor * style.size;
  const std::optional<Font> font = primary_font(style, context);
  if (!font) return 1.2 * style.size;
  const smalti_font_metrics& metrics = font->info().metrics;
  return std::round(metrics.ascent * style.size) + std::round(metrics.descent * style.size) +
         std::round(metrics.line_gap * style.size);
}

std::optional<double> font_unit(std::string_view unit, const TextStyle& style, const ValueContext& context) {
  if (unit == "em" || unit == "ic") return style.size;
  if (unit == "lh") return line_height_of(style, context);
  if (unit != "ex" && unit != "ch" && unit != "cap") return std::nullopt;
  double ems = 0;
  if (const std::optional<Font> font = primary_font(style, context)) {
    const std::uint32_t zero = font->glyph_for(U'0');
    if (unit == "ch" && zero != 0) ems = font->measure(zero).advance;
    if (unit == "ex") ems = font->info().metrics.x_height;
    if (unit == "cap") ems = font->info().metrics.cap_height;
  }
  return style.size * (ems > 0 ? ems : unit == "cap" ? 0.7 : 0.5);
}

/// `axis` is what follows "v" or "cq" in the unit. Text is horizontal, so the inline axis is the width.
std::optional<double> area_unit(std::string_view axis, Size area) {
  if (axis == "w" || axis == "i") return area.width / 100;
  if (axis == "h" || axis == "b") return area.height / 100;
  if (axis == "min") return std::min(area.width, area.height) / 100;
  if (axis == "max") return std::max(area.width, area.height) / 100;
  return std::nullopt;
}

std::optional<double> relative_unit(std::string_view unit, const ValueContext& context) {
  const Shared<TextStyle> initial;
  Environment* environment = context.environment;
  if (unit.starts_with('r'))
    return font_unit(unit.substr(1), environment ? *environment->root_font : *initial, context);
  if (const auto size = font_unit(unit, context.font ? *context.font : *initial, context)) return size;
  if (unit.starts_with("cq") && context.container) return area_unit(unit.substr(2), *context.container);

  // No browser controls come and go, so the small, large and dynamic viewports are the same.
  for (const std::string_view prefix : {"v", "sv", "lv", "dv", "cq"}) {
    if (!unit.starts_with(prefix) || !environment) continue;
    environment->viewport_is_used = true;
    return area_unit(unit.substr(prefix.size()), environment->viewport);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Quantity> quantity_of(const Token& token, const ValueContext& context, const MathRules& rules) {
  if (token.text.empty()) return Quantity{Quantity::Type::number, {token.number}};
  if (token.text == "%") {
    const Length& whole = rules.whole.value;
    return Quantity{rules.whole.type,
                    {token.number * whole.pixels / 100, token.number * (whole.percent / 100)}};
  }
  for (const auto& [name, unit] : absolute_units) {
    if (token.is(Token::Kind::number, name)) return Quantity{unit.type, {token.number * unit.size}};
  }
  std::string unit = token.value();
  std::ranges::transform(unit, unit.begin(), to_lower);
  const std::optional<double> size = relative_unit(unit, context);
  if (!size) return std::nullopt;
  return Quantity{Quantity::Type::length, {token.number * *size}};
}

}  // namespace smalti::formats
