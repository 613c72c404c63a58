#pragma once

#include "text/hyphenator.hpp"
#include "text/shaping.hpp"

namespace smalti::detail {

/// Sets each unit's `line_break`.
void mark_break_opportunities(PreparedText& text, Hyphenator& hyphenator);

struct BrokenLine {
  /// `end` excludes hanging spaces and the line feed.
  std::uint32_t begin = 0, end = 0;
  /// Where the next line begins.
  std::uint32_t next = 0;
  /// Including the hyphen.
  double width = 0;
  bool hyphenated = false;
  /// It ends at a line feed or at the end of the text.
  bool forced = false;
};

/// Glyphs that layout adds at the end of a line: a hyphen or an ellipsis.
struct LineSuffix {
  const FontPointer* font = nullptr;
  std::uint32_t run = 0, glyph = 0, count = 0;
  double size = 0, advance = 0;

  double width() const { return count * advance; }
};

/// For a line that is hyphenated before this unit.
LineSuffix hyphen_before(const ShapedText& text, std::uint32_t at);
LineSuffix ellipsis_of(const ShapedText& text);

/// Returns the longest line from `begin` that fits, and sets the advance of each tab that it passes.
/// `overflow-wrap: break-word` applies only with `break_words`, because it does not affect min-content width.
BrokenLine break_line(ShapedText& text, std::uint32_t begin, double width, bool break_words = true);

}  // namespace smalti::detail
