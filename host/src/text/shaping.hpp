#pragma once

#include <span>

#include "text/font_library.hpp"
#include "text/prepared_text.hpp"
#include "text/unicode.hpp"
#include "text/vertical_metrics.hpp"

namespace smalti::detail {

/// A shaping run: text with one bidi level, script, font and size, or else one atomic span. A change of
/// colour or decoration does not end it, so letters join across spans.
struct ShapedItem {
  std::uint32_t begin = 0, end = 0;
  const FontPointer* font = nullptr;
  double size = 0;
  std::uint8_t level = 0;
  Script script = -1;
  /// Their cluster indices are relative to `begin`. Null for an atomic span.
  ShapedGlyphs glyphs;
  /// With `line-height: normal`.
  LineExtent extent;

  bool right_to_left() const { return level % 2 == 1; }
  /// The glyphs whose clusters start in [from, to), from left to right.
  std::span<const smalti_shaped_glyph> glyphs_in(std::uint32_t from, std::uint32_t to) const;
  /// Whether the run can be split at this offset without reshaping (HarfBuzz's unsafe-to-break flag is
  /// clear).
  bool is_safe_to_break(std::uint32_t at) const;

  /// Calls `visit(begin, end, glyphs)` for each cluster of glyphs that starts in [from, to), from left to
  /// right.
  template <class Visit>
  void for_each_cluster(std::uint32_t from, std::uint32_t to, const Visit& visit) const {
    const std::span<const smalti_shaped_glyph> some = glyphs_in(from, to);
    const smalti_shaped_glyph *leftmost = glyphs->data(), *past_rightmost = leftmost + glyphs->size();
    for (const smalti_shaped_glyph *first = some.data(), *next = first; first < some.data() + some.size();
         first = next) {
      while (next < past_rightmost && next->cluster == first->cluster) ++next;
      const smalti_shaped_glyph* later = right_to_left() ? (first > leftmost ? first - 1 : nullptr)
                                                         : (next < past_rightmost ? next : nullptr);
      visit(begin + first->cluster, later ? begin + later->cluster : end, std::span(first, next));
    }
  }
};

/// A node's fonts, and the metrics of its primary one.
struct NodeFont {
  ChainPointer chain;
  StrutMetrics strut;
};

/// Prepared text after itemisation and shaping: all that does not depend on the width.
struct ShapedContent : PreparedText {
  /// There is a chain for each node.
  ShapedContent(PreparedText prepared, std::span<const ChainPointer> chains, double scale, ShapeCache& cache);

  /// Shapes the item's range, and writes the advances of its code units.
  void shape(ShapedItem& item, ShapeCache& cache, std::span<float> out) const;
  /// The item that holds this unit.
  const ShapedItem* item_at(std::uint32_t at) const;
  /// The base direction of the text from this unit to the next forced break.
  bool is_right_to_left_at(std::uint32_t at) const;

  double device_scale;
  /// Indexed by node.
  std::vector<NodeFont> fonts;
  std::vector<ShapedItem> items;
  /// For each code unit. Those of tabs and atomic spans depend on the line, and are zero here.
  std::vector<float> advances;
  /// The string as it is shaped, if synthetic small capitals make that differ.
  std::u16string capitalized;
  /// For `unicode-bidi: plaintext`: where each paragraph ends, and whether it is right-to-left.
  std::vector<std::pair<std::uint32_t, bool>> directions;
  bool has_tabs = false;
  /// The width of text that is one line if it fits, and that has nothing but glyphs on it.
  std::optional<double> plain_width;
};

}  // namespace smalti::detail
