#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <cstddef>
#include <memory>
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

/// The byte offsets [begin, end).
struct TextRange {
  std::size_t begin = 0, end = 0;

  friend bool operator==(TextRange, TextRange) = default;
};

/// Laid-out text. Immutable; copies share their data. Points are relative to its top left corner, and offsets
/// are byte offsets into the concatenated UTF-8 of its spans.
class SMALTI_API Paragraph {
 public:
  explicit Paragraph(std::shared_ptr<const detail::ParagraphData> data) : data_(std::move(data)) {}

  /// An unbreakable line may overflow this width.
  Size size() const;
  std::span<const TextLine> lines() const;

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
