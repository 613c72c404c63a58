#pragma once

#include <smalti/sdk/font.hpp>

#include "face/font_file.hpp"

namespace smalti::fonts {

struct Synthesis {
  bool embolden = false;
  float slant = 0;
};

/// The emboldening strength of synthetic bold, in ems.
inline constexpr float embolden_strength = 1.0F / 24;

/// Prepares a face for `load_outline`.
void set_outline_size(const FreeTypeFace& face);
sdk::GlyphOutline load_outline(const FreeTypeFace& face, std::uint32_t glyph, const Synthesis& synthesis);

/// Whether the transform keeps the axes, and gives a size at which hinting has a use.
bool can_hint(const smalti_affine& to_pixels);
/// In ems too, but fitted to the pixel grid of this size.
sdk::GlyphOutline load_hinted_outline(const FreeTypeFace& face, std::uint32_t glyph,
                                      const Synthesis& synthesis, float size_in_pixels,
                                      smalti_hinting hinting);

inline smalti_point transformed(smalti_point p, const smalti_affine& m) {
  return {m.a * p.x + m.c * p.y + m.e, m.b * p.x + m.d * p.y + m.f};
}

/// The smallest rectangle that holds the points once they are transformed.
smalti_rect bounds_of(std::span<const smalti_point> points,
                      const smalti_affine& transform = {1, 0, 0, 1, 0, 0});

/// A blank bitmap of the pixels that `bounds` touches. Throws if that is far too large for a glyph.
sdk::GlyphBitmap blank_bitmap(const smalti_rect& bounds, std::uint32_t channels);

/// Writes coverage into a blank bitmap of one channel.
void fill_outline(const FreeTypeFace& face, const sdk::GlyphOutline& outline, const smalti_affine& to_pixels,
                  sdk::GlyphBitmap& bitmap);

}  // namespace smalti::fonts
