// The coefficients are those of Filter Effects Level 1.
#include <smalti/effects.hpp>

#include <cmath>
#include <numbers>

namespace smalti {
namespace {

using RgbMatrix = std::array<double, 9>;
constexpr RgbMatrix identity{1, 0, 0, 0, 1, 0, 0, 0, 1};
constexpr RgbMatrix luminance{0.213, 0.715, 0.072, 0.213, 0.715, 0.072, 0.213, 0.715, 0.072};

RgbMatrix mix(const RgbMatrix& from, const RgbMatrix& to, double amount) {
  RgbMatrix result{};
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = std::lerp(from[i], to[i], amount);
  return result;
}

ColorMatrix on_rgb(const RgbMatrix& factors, double constant = 0) {
  ColorMatrix result;
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      result.values[row * 5 + column] = static_cast<float>(factors[row * 3 + column]);
    }
    result.values[row * 5 + 4] = static_cast<float>(constant);
  }
  return result;
}

ColorMatrix linear(double slope, double intercept) {
  return on_rgb({slope, 0, 0, 0, slope, 0, 0, 0, slope}, intercept);
}

double share(double amount) {
  return std::clamp(amount, 0.0, 1.0);
}

}  // namespace

ColorMatrix ColorMatrix::brightness(double amount) {
  return linear(amount, 0);
}

ColorMatrix ColorMatrix::contrast(double amount) {
  return linear(amount, (1 - amount) / 2);
}

ColorMatrix ColorMatrix::grayscale(double amount) {
  constexpr RgbMatrix grey{0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722};
  return on_rgb(mix(identity, grey, share(amount)));
}

ColorMatrix ColorMatrix::hue_rotate(double degrees) {
  constexpr RgbMatrix quarter_turn{-0.213, -0.715, 0.928, 0.143, 0.140, -0.283, -0.787, 0.715, 0.072};
  const double angle = degrees * std::numbers::pi / 180;
  RgbMatrix factors = mix(luminance, identity, std::cos(angle));
  for (std::size_t i = 0; i < factors.size(); ++i) factors[i] += quarter_turn[i] * std::sin(angle);
  return on_rgb(factors);
}

ColorMatrix ColorMatrix::invert(double amount) {
  return linear(1 - 2 * share(amount), share(amount));
}

ColorMatrix ColorMatrix::opacity(double amount) {
  ColorMatrix result;
  result.values[18] = static_cast<float>(share(amount));
  return result;
}

ColorMatrix ColorMatrix::saturate(double amount) {
  return on_rgb(mix(luminance, identity, amount));
}

ColorMatrix ColorMatrix::sepia(double amount) {
  constexpr RgbMatrix brown{0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131};
  return on_rgb(mix(identity, brown, share(amount)));
}

ColorMatrix ColorMatrix::silhouette(Color color) {
  return {{0, 0, 0, 0, color.r, 0, 0, 0, 0, color.g, 0, 0, 0, 0, color.b, 0, 0, 0, color.a, 0}};
}

}  // namespace smalti
