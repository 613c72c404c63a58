#pragma once

#include "text/lines/line_cursor.hpp"
#include "text/lines/line_item.hpp"

namespace smalti::detail {

/// A line after bidi reordering, justification, alignment and truncation.
struct VisualLine {
  /// From left to right, each with its `x` and `width`.
  std::vector<LineItem> items;
  /// If the line has an ellipsis: its items before they were cut for it. Spans keep those widths.
  std::vector<LineItem> untruncated;
  double left = 0, width = 0;
};

class LineArranger {
 public:
  /// With `ellipsis`, a line that overflows is truncated.
  LineArranger(const LineContext& context, ShapingEdits& edits, ShapeCache& cache, bool ellipsis)
      : context_(context), text_(context.text), edits_(edits), cache_(cache), ellipsis_(ellipsis) {}

  /// Reuses the memory of `out`. Each line may be arranged only once, since this edits its advances.
  void arrange(const FittedLine& line, VisualLine& out);

 private:
  const ShapedItem* slice(const ShapedItem& item, std::uint32_t begin, std::uint32_t end);
  void set_tab_advances(const FittedLine& line);
  void collect(const FittedLine& line, std::vector<LineItem>& items);
  void justify(const BrokenLine& line, double free_space, std::vector<LineItem>& items);
  void truncate(std::vector<LineItem>& items, double excess, bool right_to_left);

  const LineContext& context_;
  const ShapedContent& text_;
  ShapingEdits& edits_;
  ShapeCache& cache_;
  bool ellipsis_;
};

}  // namespace smalti::detail
