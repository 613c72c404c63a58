// What a paragraph paints.
#pragma once

#include <smalti/effects.hpp>
#include <smalti/primitives.hpp>

namespace smalti::detail {

struct ParagraphData;
struct PreparedText;

struct Interval {
  double left = 0, right = 0;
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
  /// The node whose text shadows apply to it.
  std::uint32_t node = 0;
  std::uint32_t line = 0;
  /// As `InlineNode::layer`.
  std::uint32_t layer = 0;
};

/// A fragment whose span has a box.
struct PaintedFragment {
  /// An index into the paragraph's fragments.
  std::uint32_t fragment = 0;
  std::uint32_t node = 0, line = 0;
  /// The border box that the span would have if its fragments were joined to this one.
  Rect joined;
  /// For `background-clip: text`: their union is the shape of its text.
  std::vector<Clip> text_clips;
};

/// Both are line by line, and from back to front.
struct TextPaint {
  std::vector<PaintedFragment> boxes;
  std::vector<TextPaintItem> items;
};

TextPaint paint_of(const ParagraphData& paragraph);
/// Whether `paint_of` reads the glyphs' outlines, which can fail.
bool needs_outlines(const PreparedText& text);

}  // namespace smalti::detail
