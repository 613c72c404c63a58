#pragma once

#include <smalti/paragraph.hpp>

#include <mutex>

#include "text/lines/line_item.hpp"
#include "text/paragraph/text_paint.hpp"

namespace smalti::detail {

/// A value that the first thread to need it makes.
template <class T>
class Lazy {
 public:
  template <class Make>
  const T& get(const Make& make) const {
    const std::scoped_lock lock(mutex_);
    if (!value_) value_ = std::make_unique<const T>(make());
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<const T> value_;
};

/// A grapheme cluster on its line. In right-to-left text, `leading` is its right edge.
struct ClusterBox {
  std::uint32_t begin = 0, end = 0;
  float leading = 0, trailing = 0;
  std::uint32_t line = 0;
};

/// Byte offsets, in ascending order.
struct TextBoundaries {
  /// Each includes both ends of the text.
  std::vector<std::uint32_t> graphemes, segments;
  std::vector<TextRange> words;
};

struct ParagraphData {
  explicit ParagraphData(std::shared_ptr<const ShapedContent> shaped)
      : text(std::move(shaped)), edits(*text) {}

  /// Can throw as "text/failing.hpp" describes, but only if the text `needs_outlines`.
  const TextPaint& paint() const {
    return lazy_paint.get([this] { return paint_of(*this); });
  }
  /// A span's fragments, in the order of their lines.
  std::span<const SpanFragment> fragments_of(std::uint32_t span) const {
    return std::ranges::equal_range(fragments, span, {}, &SpanFragment::span);
  }
  /// The node of a span that has one.
  std::uint32_t node_of(std::uint32_t span) const {
    return static_cast<std::uint32_t>(
        std::ranges::lower_bound(text->nodes.begin() + 1, text->nodes.end(), span, {}, &InlineNode::span) -
        text->nodes.begin());
  }

  std::shared_ptr<const ShapedContent> text;
  ShapingEdits edits;
  Size size;
  /// What percentages referred to.
  double percentage_base = 0;
  std::vector<TextLine> lines;
  /// The caret's line after a final line feed, or in an empty paragraph. It adds no height.
  std::optional<TextLine> trailing_empty_line;
  /// Those that have glyphs: line by line, from left to right.
  std::vector<LineItem> items;
  std::vector<SpanFragment> fragments;

  /// Layout needs none of these, painting only the first, and editing the others.
  Lazy<TextPaint> lazy_paint;
  /// Line by line, from left to right.
  Lazy<std::vector<ClusterBox>> cluster_boxes;
  Lazy<TextBoundaries> boundaries;
};

}  // namespace smalti::detail
