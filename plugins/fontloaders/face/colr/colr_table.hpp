#pragma once

#include <smalti/sdk/paint.h>

#include <optional>

#include "face/colr/item_variations.hpp"
#include "face/colr/paint_graph.hpp"
#include "face/shaper.hpp"

namespace smalti::fonts {

/// The version 1 part of a font's COLR table. [thread-safe]
class ColrTable {
 public:
  /// Both must outlive it.
  ColrTable(const Shaper& font, const FontFile& file);

  bool has_paint_graphs() const { return base_glyphs_.u32(0) > 0; }
  /// Unset if the glyph has no graph. Throws if the graph is far larger than any real one.
  std::optional<PaintNode> paint_graph(std::uint32_t glyph, const smalti_affine& to_ems,
                                       smalti_color foreground) const;

 private:
  friend class PaintReader;

  /// Each is empty if the glyph has none.
  TableBytes root_paint(std::uint32_t glyph) const;
  TableBytes clip_box(std::uint32_t glyph) const;

  const Shaper& font_;
  const FontFile& file_;
  std::unique_ptr<hb_blob_t, void (*)(hb_blob_t*)> blob_;
  TableBytes base_glyphs_, layers_, clips_;
  ItemVariations variations_;
};

/// An entry of the font's first palette, or else the text's colour.
hb_color_t palette_color(const Shaper& font, std::uint32_t index, smalti_color foreground);

}  // namespace smalti::fonts
