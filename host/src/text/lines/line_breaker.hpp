#pragma once

#include "text/lines/line_context.hpp"

namespace smalti::detail {

/// Glyphs that layout adds at the end of a line: a hyphen or an ellipsis.
struct LineSuffix {
  const FontPointer* font = nullptr;
  char32_t character = 0;
  std::uint32_t glyph = 0, count = 0;
  double size = 0, advance = 0;

  double width() const { return count * advance; }
};

LineSuffix hyphen_of(const ShapedContent& text, std::uint32_t node);
LineSuffix ellipsis_of(const ShapedContent& text);

/// The advance of the tab at this unit, if it is `x` from the paragraph's start edge.
double tab_advance(const ShapedContent& text, std::uint32_t at, double x);

/// The room for one line.
struct LineSpace {
  double width = 0;
  /// From the paragraph's start edge to the line's, and from that to the text.
  double start = 0, indent = 0;
  /// Whether `overflow-wrap: break-word` applies. It does not affect the min-content width.
  bool break_words = true;
};

/// The longest line from `begin` that fits, or else the shortest.
BrokenLine break_line(const LineContext& context, TextPosition begin, const LineSpace& space);

}  // namespace smalti::detail
