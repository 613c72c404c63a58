#pragma once

#include <span>

#include "text/paragraph_data.hpp"

namespace smalti::detail {

/// A horizontal range of one line, with the style that decorates it.
struct DecoratedSpan {
  const TextStyle& style;
  std::uint32_t run;
  Interval extent;
  /// The ascent is that of the style's primary font, rounded to device pixels.
  double baseline, ascent, device_scale;
};

/// The underline and the overline, which are painted behind the glyphs and skip their ink.
void add_lines_behind(const DecoratedSpan& span, std::span<const TextPaintItem> glyphs,
                      std::vector<TextPaintItem>& out);
void add_line_through(const DecoratedSpan& span, std::vector<TextPaintItem>& out);

}  // namespace smalti::detail
