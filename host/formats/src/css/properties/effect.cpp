// Shadows, opacity, filters, clip paths and blending.
#include <algorithm>

#include "css/properties/rows.hpp"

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

std::vector<Shadow> read_box_shadows(Scanner& in) {
  if (in.accept("none")) return {};
  return read_list(in, [](Scanner& s) { return read_shadow(s, true).shadow; });
}

Shared<ClipPath> read_optional_clip_path(Scanner& in) {
  return in.accept("none") ? Shared<ClipPath>() : read_clip_path(in);
}

constexpr Keyword<bool> isolations[] = {{"auto", false}, {"isolate", true}};

template <auto member>
using CompositingField = BoxField<&Box::compositing, member>;

constexpr PropertyRow effect_table[] = {
    longhand<BoxField<&Box::edges, &Edges::shadows>, read_box_shadows>("box-shadow", "none"),
    longhand<CompositingField<&Compositing::opacity>, read_opacity>("opacity", "1"),
    longhand<CompositingField<&Compositing::filters>, read_filters>("filter", "none"),
    longhand<CompositingField<&Compositing::backdrop_filters>, read_filters>("backdrop-filter", "none"),
    longhand<CompositingField<&Compositing::clip_path>, read_optional_clip_path>("clip-path", "none"),
    longhand<CompositingField<&Compositing::blend_mode>, blend_modes>("mix-blend-mode", "normal"),
    longhand<CompositingField<&Compositing::isolate>, isolations>("isolation", "auto"),
};

}  // namespace

std::span<const PropertyRow> effect_rows() {
  return effect_table;
}

}  // namespace smalti::formats
