#pragma once

#include <span>

#include "text/font_library.hpp"
#include "text/prepared_text.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {

/// A shaping run: text with one bidi level, script, font and size. A change of colour or decoration does not
/// end it, so letters join across spans.
struct ShapedItem {
  std::uint32_t begin = 0, end = 0;
  const FontPointer* font = nullptr;
  double size = 0;
  std::uint8_t level = 0;
  Script script = -1;
  ShapedGlyphs glyphs;
  /// The text offset to which the glyphs' cluster indices are relative.
  std::uint32_t glyph_base = 0;

  bool right_to_left() const { return level % 2 == 1; }
  /// The glyphs whose clusters start between `begin` and `end`, from left to right.
  std::span<const smalti_shaped_glyph> visible_glyphs() const;
  /// Whether the run can be split at this offset without reshaping (HarfBuzz's unsafe-to-break flag is
  /// clear).
  bool is_safe_to_break(std::uint32_t at) const;

  /// Calls `visit(begin, end, glyphs)` for each cluster of glyphs, from left to right.
  template <class Visit>
  void for_each_cluster(const Visit& visit) const {
    const std::span<const smalti_shaped_glyph> all = visible_glyphs();
    for (std::size_t first = 0, next = 0; first < all.size(); first = next) {
      while (next < all.size() && all[next].cluster == all[first].cluster) ++next;
      const smalti_shaped_glyph* later = right_to_left() ? (first > 0 ? &all[first - 1] : nullptr)
                                                         : (next < all.size() ? &all[next] : nullptr);
      visit(glyph_base + all[first].cluster, later ? glyph_base + later->cluster : end,
            all.subspan(first, next - first));
    }
  }
};

/// Prepared text after itemisation and shaping. It points into the fallback chains.
struct ShapedText : PreparedText {
  ShapedText(PreparedText prepared, std::span<const ChainPointer> run_chains, bool right_to_left,
             ShapeCache& shapes);

  /// Shapes the item's current range, and sets the advances of its code units.
  void shape(ShapedItem& item);
  /// The item that holds this unit.
  const ShapedItem* item_at(std::uint32_t at) const;

  /// Indexed by style run.
  std::span<const ChainPointer> chains;
  std::vector<ShapedItem> items;
  ShapeCache& cache;
};

}  // namespace smalti::detail
