#pragma once

#include <cstdint>

namespace smalti {

/// An sRGB colour with straight alpha. Channels range from 0 to 1, and are clamped when painted.
struct Color {
  float r = 0, g = 0, b = 0, a = 1;

  /// From 0xRRGGBB.
  static constexpr Color rgb(std::uint32_t hex, float alpha = 1) {
    const auto channel = [hex](int shift) { return static_cast<float>((hex >> shift) & 0xff) / 255; };
    return {channel(16), channel(8), channel(0), alpha};
  }
  constexpr Color with_alpha(float alpha) const { return {r, g, b, alpha}; }
  friend constexpr bool operator==(Color, Color) = default;
};

inline constexpr Color black{0, 0, 0, 1};
inline constexpr Color white{1, 1, 1, 1};
inline constexpr Color transparent{0, 0, 0, 0};

}  // namespace smalti
