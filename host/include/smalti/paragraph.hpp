#pragma once

#include <smalti/color.hpp>
#include <smalti/export.hpp>
#include <smalti/font.hpp>
#include <smalti/geometry.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace smalti {

namespace detail {
struct ParagraphData;
}

struct TextLine {
  /// The line box's height, and the width of its text.
  Rect rect;
  double baseline = 0;
  /// The byte range of its text, excluding the trailing spaces or the line feed at the break.
  std::size_t begin = 0, end = 0;
};

/// A span's part of one line. Bidirectional text can split a span into several on a line.
struct SpanFragment {
  /// Indices into the Text's spans and the paragraph's lines. What follows the last line, or stands in a
  /// paragraph that has none, has the index `lines().size()`.
  std::uint32_t span = 0, line = 0;
  /// The border box. An anchor's has no width, and the height of its line.
  Rect rect;
  double baseline = 0;
  /// Whether it has the span's margin, border and padding on that side.
  bool has_left_edge = true, has_right_edge = true;
};

/// Glyphs of one font, size and style on one line.
struct TextRun {
  /// A point on the baseline.
  Point origin;
  /// It knows the characters that it shows.
  GlyphRun glyphs;
  Color color;
  std::uint32_t line = 0;
  /// The innermost span that has a style or a box. Unset if there is none.
  std::optional<std::uint32_t> span;
};

/// Selects what to paint of a paragraph.
struct ParagraphPart {
  /// A span that is `painted_apart`. Unset means all that is in no such span.
  std::optional<std::uint32_t> span;
  /// The lines [first_line, end_line), as for one page or column.
  std::uint32_t first_line = 0, end_line = UINT32_MAX;
};

/// Laid-out text. Immutable; copies share their data. Points are relative to its top left corner, and offsets
/// are byte offsets into the concatenated UTF-8 of its spans.
class SMALTI_API Paragraph {
 public:
  explicit Paragraph(std::shared_ptr<const detail::ParagraphData> data) : data_(std::move(data)) {}

  /// An unbreakable line may overflow this width.
  Size size() const;
  std::span<const TextLine> lines() const;
  /// Those of each span that has a style, padding or a box, or is not text. They are in the order of the
  /// spans, then of the lines, and then from left to right. An atomic span that an ellipsis hides has none,
  /// nor has what lies past `max_lines`.
  std::span<const SpanFragment> fragments() const;
  std::span<const SpanFragment> fragments(std::uint32_t span) const;
  /// Line by line, from left to right.
  std::vector<TextRun> runs() const;

  /// The grapheme cluster boundary nearest to the point.
  std::size_t offset_at(Point point) const;
  /// The zero-width caret rectangle at this offset.
  Rect caret(std::size_t offset) const;
  /// The selection rectangles of the range [begin, end). A bidirectional line may need several.
  std::vector<Rect> selection(std::size_t begin, std::size_t end) const;

  /// The nearest grapheme cluster boundary after or before the offset, by UAX #29 and in logical order. Each
  /// of these four stops at the end or the start of the text. White space that collapsed is one cluster.
  std::size_t next_grapheme(std::size_t offset) const;
  std::size_t previous_grapheme(std::size_t offset) const;
  /// The first end of a word after the offset, and the last start of one before it. They pass over spaces and
  /// punctuation, and use ICU's dictionaries for scripts that have no spaces.
  std::size_t next_word(std::size_t offset) const;
  std::size_t previous_word(std::size_t offset) const;
  /// What a double click selects: the word, the spaces or the punctuation mark at the offset.
  TextRange word_at(std::size_t offset) const;

  const detail::ParagraphData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::ParagraphData> data_;
};

}  // namespace smalti
