// Colour glyphs: layered outlines (COLR version 0), and embedded bitmaps (CBDT and sbix). Version 1 is in
// colr/.
#pragma once

#include <optional>

#include "face/outlines.hpp"
#include "face/shaper.hpp"

namespace smalti::fonts {

struct ColorLayer {
  std::uint32_t glyph;
  hb_color_t color;
};

/// From the bottom up. Empty for a glyph that has none.
std::vector<ColorLayer> color_layers(const Shaper& shaper, std::uint32_t glyph, smalti_color foreground);

/// Composites a colour source-over onto premultiplied RGBA, through a coverage mask of the same bounds.
void paint_layer(const sdk::GlyphBitmap& coverage, hb_color_t color, sdk::GlyphBitmap& bitmap);

/// A glyph's embedded bitmap from the largest strike. The pixels belong to the face, and are valid until it
/// loads another glyph.
struct EmbeddedBitmap {
  const FT_Bitmap& bgra;
  /// In ems.
  smalti_rect bounds;
};

/// It changes the face's size.
std::optional<EmbeddedBitmap> load_embedded_bitmap(const FreeTypeFace& face, std::uint32_t glyph);
sdk::GlyphBitmap resample(const EmbeddedBitmap& picture, const smalti_affine& to_pixels);

}  // namespace smalti::fonts
