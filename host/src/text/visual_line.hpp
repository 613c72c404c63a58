#pragma once

#include "text/line_breaker.hpp"

namespace smalti::detail {

/// A line with its pieces in the order in which they are seen, cut short, justified and aligned.
struct VisualLine {
  BrokenLine range;
  /// From left to right. None is empty.
  std::vector<ShapedItem> pieces;
  LineSuffix suffix;
  /// How many pieces lie to the left of the suffix.
  std::size_t suffix_place = 0;
  double left = 0;
};

/// `clamped` says that more lines would have followed this one.
VisualLine arrange_line(ShapedText& text, const BrokenLine& line, const ParagraphStyle& style, double width,
                        bool clamped);

}  // namespace smalti::detail
