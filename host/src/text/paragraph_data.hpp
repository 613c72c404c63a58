#pragma once

#include <smalti/paragraph.hpp>
#include <smalti/primitives.hpp>
#include <smalti/text_style.hpp>

namespace smalti::detail {

struct Interval {
  double left = 0, right = 0;
};

/// A grapheme cluster on its line. In right-to-left text, `leading` is its right edge.
struct ClusterBox {
  std::uint32_t begin = 0, end = 0;
  float leading = 0, trailing = 0;
};

struct Decoration {
  DecorationLine line;
  /// The segments that remain after skip-ink.
  std::vector<Interval> parts;
};

/// A glyph run or a decoration line.
struct TextPaintItem {
  std::variant<Glyphs, Decoration> content;
  /// The style run whose text shadows apply to it.
  std::uint32_t run = 0;
};

struct ShadowGroup {
  /// Every colour is resolved.
  std::vector<TextShadow> shadows;
  /// Indices of the paint items that cast them.
  std::vector<std::uint32_t> paint_items;
};

struct ParagraphData {
  Size size;
  std::vector<TextLine> lines;
  /// The caret's line after a final line feed, or in an empty paragraph. It adds no height.
  std::optional<TextLine> trailing_empty_line;
  /// Line by line, from left to right.
  std::vector<ClusterBox> cluster_boxes;
  /// For each line, the end index of its clusters.
  std::vector<std::uint32_t> line_cluster_ends;
  /// Back to front.
  std::vector<TextPaintItem> paint_items;
  std::vector<ShadowGroup> shadows;
};

}  // namespace smalti::detail
