#pragma once

#include "text/line_breaker.hpp"

namespace smalti::detail {

/// A line after bidi reordering, truncation, justification and alignment.
struct VisualLine {
  BrokenLine range;
  /// From left to right. None is empty.
  std::vector<ShapedItem> fragments;
  LineSuffix suffix;
  /// The number of fragments to the left of the suffix.
  std::size_t suffix_index = 0;
  double left = 0;
};

/// `clamped` is true for the last line that `line-clamp` keeps, if it drops later ones.
VisualLine arrange_line(ShapedText& text, const BrokenLine& line, const ParagraphStyle& style, double width,
                        bool clamped);

}  // namespace smalti::detail
