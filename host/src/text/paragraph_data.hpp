#pragma once

#include <smalti/paragraph.hpp>
#include <smalti/primitives.hpp>
#include <smalti/text_style.hpp>

namespace smalti::detail {

struct Interval {
  double left = 0, right = 0;
};

/// A grapheme cluster on its line. In right-to-left text, `leading` is its right edge.
struct TextCell {
  std::uint32_t begin = 0, end = 0;
  float leading = 0, trailing = 0;
};

struct Decoration {
  DecorationLine line;
  /// The parts that show: all but where glyphs cross it.
  std::vector<Interval> parts;
};

/// Something that a paragraph paints.
struct TextMark {
  std::variant<Glyphs, Decoration> ink;
  /// The run whose shadows it casts.
  std::uint32_t run = 0;
};

struct ShadowGroup {
  /// Each has its colour.
  std::vector<TextShadow> shadows;
  /// Indices of the marks that cast them.
  std::vector<std::uint32_t> marks;
};

struct ParagraphData {
  Size size;
  std::vector<TextLine> lines;
  /// Where a caret stands after the last line feed, or in a paragraph with no text. It adds no height.
  std::optional<TextLine> open_line;
  /// Line by line, from left to right.
  std::vector<TextCell> cells;
  /// For each line, the end of its cells.
  std::vector<std::uint32_t> cell_ends;
  /// Back to front.
  std::vector<TextMark> marks;
  std::vector<ShadowGroup> shadows;
};

}  // namespace smalti::detail
