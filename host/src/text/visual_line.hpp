#pragma once

#include "text/line_breaker.hpp"

namespace smalti::detail {

/// A line with its pieces in the order in which they are seen, cut short, justified and aligned.
struct VisualLine {
  BrokenLine range;
  /// From left to right. None is empty.
  std::vector<ShapedItem> pieces;
  /// It lies at the end of the line, which is on the left in a right-to-left paragraph.
  LineSuffix suffix;
  double left = 0;
};

/// `clamped` says that more lines would have followed this one.
VisualLine arrange_line(ShapedText& text, const BrokenLine& line, const ParagraphStyle& style, double width,
                        bool clamped);

}  // namespace smalti::detail
