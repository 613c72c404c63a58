#pragma once

#include <span>

#include "text/paragraph_data.hpp"

namespace smalti::detail {

/// A stretch of one line, with the style whose decoration it has.
struct DecoratedSpan {
  const TextStyle& style;
  std::uint32_t run;
  Interval extent;
  /// The ascent is that of the style's primary font, rounded to device pixels.
  double baseline, ascent, device_scale;
};

/// The underline and the overline, which lie behind the line's glyphs and leave gaps for them.
void add_lines_behind(const DecoratedSpan& span, std::span<const TextMark> glyphs,
                      std::vector<TextMark>& out);
void add_line_through(const DecoratedSpan& span, std::vector<TextMark>& out);

}  // namespace smalti::detail
