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
  /// As high as the line, and as wide as its text.
  Rect rect;
  double baseline = 0;
  /// Its text, without the spaces or the line feed at which it was broken.
  std::size_t begin = 0, end = 0;
};

/// Text that is laid out. It never changes, and a copy shares its data. Points count from its top left
/// corner, and offsets are bytes of its spans' UTF-8, taken together.
class SMALTI_API Paragraph {
 public:
  explicit Paragraph(std::shared_ptr<const detail::ParagraphData> data) : data_(std::move(data)) {}

  /// A line that could not be broken may be wider.
  Size size() const;
  std::span<const TextLine> lines() const;

  /// The boundary between characters that is nearest the point.
  std::size_t offset_at(Point point) const;
  /// Where a caret before this offset stands. It has no width.
  Rect caret(std::size_t offset) const;
  /// What covers the text from `begin` up to `end`. A line that mixes directions may need several.
  std::vector<Rect> selection(std::size_t begin, std::size_t end) const;

  const detail::ParagraphData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::ParagraphData> data_;
};

}  // namespace smalti
