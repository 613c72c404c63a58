// What the kernels should compute, one pixel at a time in doubles, straight from the definitions.
#pragma once

#include <cmath>

#include "kernels/kernels.hpp"

namespace smalti::cpu::reference {

/// Premultiplied, from 0 to 1.
struct Color {
  std::array<double, 4> c{};

  Color(Pixel pixel = 0) {
    for (int i = 0; i < 4; ++i) c[i] = ((pixel >> (8 * i)) & 0xff) / 255.0;
  }
  double alpha() const { return c[3]; }
  double straight(int i) const { return alpha() > 0 ? c[i] / alpha() : 0; }
  friend Color operator*(Color a, double k) {
    for (double& channel : a.c) channel *= k;
    return a;
  }
  friend Color operator+(Color a, const Color& b) {
    for (int i = 0; i < 4; ++i) a.c[i] += b.c[i];
    return a;
  }
};

inline Color source_over(const Color& source, const Color& destination) {
  return source + destination * (1 - source.alpha());
}

inline double blend_channel(smalti_blend_mode mode, double b, double s) {
  switch (mode) {
    case SMALTI_BLEND_MULTIPLY: return b * s;
    case SMALTI_BLEND_SCREEN: return b + s - b * s;
    case SMALTI_BLEND_OVERLAY: return blend_channel(SMALTI_BLEND_HARD_LIGHT, s, b);
    case SMALTI_BLEND_DARKEN: return std::min(b, s);
    case SMALTI_BLEND_LIGHTEN: return std::max(b, s);
    case SMALTI_BLEND_COLOR_DODGE: return b == 0 ? 0 : s == 1 ? 1 : std::min(1.0, b / (1 - s));
    case SMALTI_BLEND_COLOR_BURN: return b == 1 ? 1 : s == 0 ? 0 : 1 - std::min(1.0, (1 - b) / s);
    case SMALTI_BLEND_HARD_LIGHT:
      return s <= 0.5 ? b * 2 * s : blend_channel(SMALTI_BLEND_SCREEN, b, 2 * s - 1);
    case SMALTI_BLEND_SOFT_LIGHT:
      return s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b)
                      : b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : std::sqrt(b)) - b);
    case SMALTI_BLEND_DIFFERENCE: return std::abs(b - s);
    default: return b + s - 2 * b * s;
  }
}

using Rgb = std::array<double, 3>;

inline double lum(const Rgb& c) {
  return 0.3 * c[0] + 0.59 * c[1] + 0.11 * c[2];
}

inline Rgb set_lum(Rgb c, double l) {
  const double change = l - lum(c);
  for (double& v : c) v += change;
  const auto [low, high] = std::ranges::minmax(c);
  for (double& v : c) {
    if (low < 0) v = l + (v - l) * l / (l - low);
    if (high > 1) v = l + (v - l) * (1 - l) / (high - l);
  }
  return c;
}

inline Rgb set_sat(Rgb c, const Rgb& model) {
  const auto [low, high] = std::ranges::minmax(c);
  for (double& v : c)
    v = high > low ? (v - low) * (std::ranges::max(model) - std::ranges::min(model)) / (high - low) : 0;
  return c;
}

inline Color blend(smalti_blend_mode mode, const Color& source, const Color& destination) {
  if (mode == SMALTI_BLEND_PLUS_LIGHTER) return source + destination;
  const Rgb s{source.straight(0), source.straight(1), source.straight(2)},
      b{destination.straight(0), destination.straight(1), destination.straight(2)};
  Rgb mixed{blend_channel(mode, b[0], s[0]), blend_channel(mode, b[1], s[1]),
            blend_channel(mode, b[2], s[2])};
  if (mode == SMALTI_BLEND_HUE) mixed = set_lum(set_sat(s, b), lum(b));
  if (mode == SMALTI_BLEND_SATURATION) mixed = set_lum(set_sat(b, s), lum(b));
  if (mode == SMALTI_BLEND_COLOR) mixed = set_lum(s, lum(b));
  if (mode == SMALTI_BLEND_LUMINOSITY) mixed = set_lum(b, lum(s));
  Color result = source;
  for (int i = 0; i < 3; ++i) result.c[i] = source.alpha() * std::lerp(s[i], mixed[i], destination.alpha());
  return source_over(result, destination);
}

/// The area of a polygon within one pixel, by Sutherland-Hodgman clipping.
inline double area_in_pixel(const std::vector<smalti_point>& polygon, int x, int y) {
  using Place = std::array<double, 2>;
  std::vector<Place> points;
  points.reserve(polygon.size());
  for (const smalti_point p : polygon) points.push_back({double{p.x} - x, double{p.y} - y});
  for (int side = 0; side < 4; ++side) {
    const auto inside_by = [side](const Place& p) { return side < 2 ? p[side] : 1 - p[side - 2]; };
    std::vector<Place> kept;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Place a = points[i], b = points[(i + 1) % points.size()];
      const double t = inside_by(a) / (inside_by(a) - inside_by(b));
      if (inside_by(a) >= 0) kept.push_back(a);
      if (inside_by(a) * inside_by(b) < 0)
        kept.push_back({std::lerp(a[0], b[0], t), std::lerp(a[1], b[1], t)});
    }
    points = kept;
  }
  double twice = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Place a = points[i], b = points[(i + 1) % points.size()];
    twice += a[0] * b[1] - a[1] * b[0];
  }
  return std::abs(twice) / 2;
}

}  // namespace smalti::cpu::reference
