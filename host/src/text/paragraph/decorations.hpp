#pragma once

#include <smalti/text_style.hpp>

#include <span>

#include "text/paragraph/text_paint.hpp"

namespace smalti::detail {

/// A horizontal range of one line, with the style that decorates it.
struct DecoratedSpan {
  const TextStyle* style;
  std::uint32_t node, line, layer;
  Interval extent;
  /// An underline keeps to the baseline of the decorating span. The other lines follow raised or lowered
  /// text.
  double baseline, text_baseline;
  /// That of the style's primary font, in device pixels.
  double ascent;
  double device_scale;
};

/// The underline and the overline, which are painted behind the glyphs and skip their ink.
void add_lines_behind(const DecoratedSpan& span, std::span<const TextPaintItem> glyphs,
                      std::vector<TextPaintItem>& out);
void add_line_through(const DecoratedSpan& span, std::vector<TextPaintItem>& out);

}  // namespace smalti::detail
