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

/// It is described only by COLR version 1's gradients and transforms, which are not painted here.
bool needs_paint_graph(const FreeTypeFace& face, const Shaper& shaper, std::uint32_t glyph);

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
