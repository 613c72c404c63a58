// Shadows, opacity, filters, clip paths and blending.
#include <algorithm>

#include "css/style.hpp"

namespace smalti::formats {
namespace {

struct ColorFilter {
  ColorMatrix (*make)(double amount);
  double max_amount;
};

constexpr double unbounded = 1e6;
constexpr Keyword<ColorFilter> color_filters[] = {{"brightness", {ColorMatrix::brightness, unbounded}},
                                                  {"contrast", {ColorMatrix::contrast, unbounded}},
                                                  {"saturate", {ColorMatrix::saturate, unbounded}},
                                                  {"grayscale", {ColorMatrix::grayscale, 1}},
                                                  {"invert", {ColorMatrix::invert, 1}},
                                                  {"opacity", {ColorMatrix::opacity, 1}},
                                                  {"sepia", {ColorMatrix::sepia, 1}}};

/// Stops before the closing parenthesis.
Filter read_filter(Scanner& in) {
  if (const auto filter = in.accept(color_filters, Token::Kind::function)) {
    const double amount = accept_amount(in).value_or(1);
    if (amount < 0) reject("a filter's amount cannot be negative");
    return filter->make(std::min(amount, filter->max_amount));
  }
  if (in.accept_function("hue-rotate")) return ColorMatrix::hue_rotate(in.at(')') ? 0 : read_angle(in));
  if (in.accept_function("blur")) {
    const double sigma = accept_pixels(in, Sign::not_negative).value_or(0);
    return Blur{{sigma, sigma}};
  }
  if (!in.accept_function("drop-shadow")) in.fail("a filter function such as blur()");
  // Unlike that of a box's shadow, this third length is the Gaussian's sigma itself.
  const Shadow shadow = read_shadow(in, false).shadow;
  return DropShadow{shadow.offset, shadow.blur_radius, shadow.color};
}

std::vector<Filter> read_filters(Scanner& in) {
  std::vector<Filter> filters;
  if (in.accept("none")) return filters;
  do {
    filters.push_back(read_filter(in));
    in.expect(')');
  } while (in.peek().kind == Token::Kind::function);
  return filters;
}

void apply_blend_mode(Scanner& in, Style& style) {
  using enum BlendMode;
  static constexpr Keyword<BlendMode> modes[] = {{"normal", normal},
                                                 {"multiply", multiply},
                                                 {"screen", screen},
                                                 {"overlay", overlay},
                                                 {"darken", darken},
                                                 {"lighten", lighten},
                                                 {"color-dodge", color_dodge},
                                                 {"color-burn", color_burn},
                                                 {"hard-light", hard_light},
                                                 {"soft-light", soft_light},
                                                 {"difference", difference},
                                                 {"exclusion", exclusion},
                                                 {"hue", hue},
                                                 {"saturation", saturation},
                                                 {"color", color},
                                                 {"luminosity", luminosity},
                                                 {"plus-lighter", plus_lighter}};
  style.box.compositing.edit().blend_mode = in.expect(modes);
}

void apply_box_shadows(Scanner& in, Style& style) {
  std::vector<Shadow>& shadows = style.edges(in).shadows;
  shadows.clear();
  if (!in.accept("none")) shadows = read_list(in, [](Scanner& s) { return read_shadow(s, true).shadow; });
}

constexpr Keyword<bool> isolations[] = {{"auto", false}, {"isolate", true}};

constexpr Property effect_table[] = {
    {"box-shadow", apply_box_shadows},
    {"opacity",
     [](Scanner& in, Style& style) {
       const double opacity = in.need(accept_amount(in), "a number or a percentage");
       style.box.compositing.edit().opacity = static_cast<float>(std::clamp(opacity, 0.0, 1.0));
     }},
    {"filter", [](Scanner& in, Style& style) { style.box.compositing.edit().filters = read_filters(in); }},
    {"backdrop-filter",
     [](Scanner& in, Style& style) { style.box.compositing.edit().backdrop_filters = read_filters(in); }},
    {"clip-path",
     [](Scanner& in, Style& style) {
       style.box.compositing.edit().clip_path = in.accept("none") ? Shared<ClipPath>() : read_clip_path(in);
     }},
    {"mix-blend-mode", apply_blend_mode},
    {"isolation",
     [](Scanner& in, Style& style) { style.box.compositing.edit().isolate = in.expect(isolations); }},
};

}  // namespace

std::span<const Property> effect_properties() {
  return effect_table;
}

}  // namespace smalti::formats
