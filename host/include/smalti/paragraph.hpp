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

  const detail::ParagraphData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::ParagraphData> data_;
};

}  // namespace smalti
