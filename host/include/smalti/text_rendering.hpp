#pragma once

#include <cstdint>

namespace smalti {

/// How glyphs are rasterised for a screen. Neither option changes layout, or applies to text that is rotated,
/// skewed or in perspective.
struct TextRendering {
  /// `slight` fits outlines to the pixel grid only vertically, and `full` follows the font's instructions.
  enum class Hinting : std::uint8_t { none, slight, full };
  /// The order of the screen's subpixels, from left to right.
  enum class Lcd : std::uint8_t { none, rgb, bgr };

  Hinting hinting = Hinting::none;
  /// Used only where the ground is sure to be opaque: if the viewport's background is, and outside groups
  /// with effects. Other text is grey.
  Lcd lcd = Lcd::none;

  friend constexpr bool operator==(TextRendering, TextRendering) = default;
};

}  // namespace smalti
