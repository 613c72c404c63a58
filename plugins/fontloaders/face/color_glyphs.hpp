// Glyphs with colours of their own: layers of outlines (COLR version 0), and pictures (CBDT and sbix).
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
std::vector<ColorLayer> color_layers(const Shaper& shaper, std::uint32_t glyph);

/// Lays a colour over premultiplied RGBA, through coverage of the same bounds.
void paint_layer(const sdk::GlyphBitmap& coverage, hb_color_t color, sdk::GlyphBitmap& bitmap);

/// Sorted, the glyphs that only COLR version 1's gradients and transforms describe. Those are not painted
/// here, and not every FreeType can tell which they are.
std::vector<std::uint32_t> paint_graph_glyphs(const Shaper& shaper);

/// A glyph's picture from the largest strike. Its pixels are the face's, until that next loads a glyph.
struct GlyphPicture {
  const FT_Bitmap& bgra;
  /// In ems.
  smalti_rect bounds;
};

/// It changes the face's size.
std::optional<GlyphPicture> load_picture(const FreeTypeFace& face, std::uint32_t glyph);
sdk::GlyphBitmap resample(const GlyphPicture& picture, const smalti_affine& to_pixels);

}  // namespace smalti::fonts
