#pragma once

#include <smalti/paragraph.hpp>
#include <smalti/primitives.hpp>
#include <smalti/text_style.hpp>

#include <mutex>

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

struct GlyphStroke {
  Path outlines;
  Color color;
  double width = 0;
};

/// A glyph run, its stroke, or a decoration line.
struct TextPaintItem {
  std::variant<Glyphs, Decoration, GlyphStroke> content;
  /// The style run whose text shadows apply to it.
  std::uint32_t run = 0;
};

struct ShadowGroup {
  /// Every colour is resolved.
  std::vector<TextShadow> shadows;
  /// Indices of the paint items that cast them.
  std::vector<std::uint32_t> paint_items;
};

/// Byte offsets, in ascending order.
struct TextBoundaries {
  /// Each includes both ends of the text.
  std::vector<std::uint32_t> graphemes, segments;
  std::vector<TextRange> words;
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

  /// The text after white space has collapsed, and the byte offset of each of its code units and of its end.
  std::u16string text;
  std::vector<std::uint32_t> source_offsets;
  /// Found on first use, since only text that is edited needs them.
  mutable std::once_flag boundaries_found;
  mutable TextBoundaries boundaries;
};

}  // namespace smalti::detail
