#pragma once

#include <smalti/text_rendering.hpp>

#include "text/font_instance.hpp"

namespace smalti::detail {

/// What a glyph's bitmap depends on, beyond its font and its transform.
struct GlyphStyle {
  TextRendering rendering;
  /// The text's colour, for a colour font. Its alpha is ignored.
  smalti_color foreground{};

  bool is_plain() const {
    return rendering == TextRendering{} && (foreground.r | foreground.g | foreground.b) == 0;
  }
};

/// A font's glyph source with a style bound to it. So a backend needs no notion of hinting or of a foreground
/// colour: to it, this is just another font. [thread-safe]
class StyledGlyphs {
 public:
  /// The font must outlive its use.
  StyledGlyphs(const FontInstance& font, const GlyphStyle& style);
  StyledGlyphs(const StyledGlyphs&) = delete;
  StyledGlyphs& operator=(const StyledGlyphs&) = delete;

  const smalti_glyph_source& source() const { return grey_; }

 private:
  static smalti_status send_outline(void* self, std::uint32_t glyph, smalti_outline_receiver receive,
                                    void* context, smalti_error* error);
  static smalti_status send_grey(void* self, std::uint32_t glyph, const smalti_affine* to_pixels,
                                 smalti_glyph_bitmap_receiver receive, void* context, smalti_error* error);
  static smalti_status send_lcd(void* self, std::uint32_t glyph, const smalti_affine* to_pixels,
                                smalti_glyph_bitmap_receiver receive, void* context, smalti_error* error);

  const FontInstance& font_;
  GlyphStyle style_;
  smalti_glyph_source grey_, lcd_;
};

}  // namespace smalti::detail
