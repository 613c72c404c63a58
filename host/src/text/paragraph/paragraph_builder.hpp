#pragma once

#include "text/lines/visual_line.hpp"
#include "text/paragraph/paragraph_data.hpp"

namespace smalti::detail {

/// Makes a paragraph from its lines. Its functions throw as "text/failing.hpp" describes.
class ParagraphBuilder {
 public:
  /// `context` is of the same text. With `ellipsis`, a line that overflows is truncated.
  ParagraphBuilder(FontLibrary& library, std::shared_ptr<const ShapedContent> text,
                   const LineContext& context, bool ellipsis);

  /// The bottom of the last line.
  double height() const { return data_->size.height; }
  void add(const FittedLine& line);
  Paragraph finish(double width);

 private:
  double baseline_of(std::uint32_t node, const FittedLine& line) const;
  void add_span_fragments(std::span<const LineItem> items, const FittedLine& line);
  void add_leaf(LineItem item, const FittedLine& line);
  TextLine empty_last_line(double width);

  const Limits& limits_;
  const LineContext& context_;
  const ShapedContent& text_;
  std::shared_ptr<ParagraphData> data_;
  LineArranger arranger_;
  LineBoxAligner aligner_;
  VisualLine visual_;
  bool clamped_ = false;
};

}  // namespace smalti::detail
