// Interpolation of colours, by CSS Color 4, "Color Interpolation".
#include <smalti/color_space.hpp>

#include <cmath>
#include <limits>
#include <string_view>

namespace smalti {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A letter for each coordinate. Those with the same letter are analogous, and `h` is a hue.
std::string_view component_kinds(ColorSpace space) {
  switch (space) {
    case ColorSpace::oklab:
    case ColorSpace::lab: return "LAB";
    case ColorSpace::oklch:
    case ColorSpace::lch: return "LCh";
    case ColorSpace::hsl: return "hCL";
    case ColorSpace::hwb: return "hwk";
    default: return "rgb";
  }
}

/// The thresholds allow for the rounding of a Color's floats.
bool is_grey(const ColorValue& color) {
  const std::array<double, 3>& c = color.coordinates;
  switch (color.space) {
    case ColorSpace::oklch: return c[1] < 1e-4;
    case ColorSpace::lch: return c[1] < 1e-2;
    case ColorSpace::hsl: return std::abs(c[1]) < 1e-2;
    case ColorSpace::hwb: return c[1] + c[2] > 100 - 1e-2;
    default: return false;
  }
}

/// In degrees, from one hue to another.
double hue_sweep(double from, double to, HueMethod method) {
  const double direct = std::fmod(std::fmod(to, 360) + 360, 360) - std::fmod(std::fmod(from, 360) + 360, 360);
  const double other_way = direct > 0 ? direct - 360 : direct + 360;
  switch (method) {
    case HueMethod::longer: return std::abs(direct) < 180 ? other_way : direct;
    case HueMethod::increasing: return direct < 0 ? other_way : direct;
    case HueMethod::decreasing: return direct > 0 ? other_way : direct;
    default: return std::abs(direct) > 180 ? other_way : direct;
  }
}

void fill_in(double& a, double& b) {
  if (std::isnan(a)) a = b;
  if (std::isnan(b)) b = a;
}

}  // namespace

Color ColorValue::to_color() const {
  const auto or_zero = [](double value) { return std::isnan(value) ? 0 : value; };
  return color_from(space, {or_zero(coordinates[0]), or_zero(coordinates[1]), or_zero(coordinates[2])},
                    static_cast<float>(or_zero(alpha)));
}

ColorValue ColorValue::in(ColorSpace other) const {
  if (other == space) return *this;
  ColorValue result{other, color_coordinates(other, to_color()), alpha};
  const std::string_view kinds = component_kinds(other);
  if (is_grey(result)) result.coordinates[kinds.find('h')] = missing;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::size_t analogous = kinds.find(component_kinds(space)[i]);
    if (std::isnan(coordinates[i]) && analogous != kinds.npos) result.coordinates[analogous] = missing;
  }
  return result;
}

ColorValue mix_colors(const ColorValue& from, const ColorValue& to, double t, ColorSpace space,
                      HueMethod method) {
  ColorValue a = from.in(space), b = to.in(space);
  fill_in(a.alpha, b.alpha);
  ColorValue mixed{space, {}, std::lerp(a.alpha, b.alpha, t)};
  // lerp(a × alpha a, b × alpha b, t) / alpha = lerp(a, b, t × alpha b / alpha)
  const double premultiplied_t = mixed.alpha > 0 ? t * b.alpha / mixed.alpha : t;
  for (std::size_t i = 0; i < 3; ++i) {
    double first = a.coordinates[i], second = b.coordinates[i];
    fill_in(first, second);
    mixed.coordinates[i] = component_kinds(space)[i] == 'h' ? first + t * hue_sweep(first, second, method)
                                                            : std::lerp(first, second, premultiplied_t);
  }
  return mixed;
}

}  // namespace smalti
