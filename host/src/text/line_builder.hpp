#pragma once

#include "text/paragraph_data.hpp"
#include "text/visual_line.hpp"

namespace smalti::detail {

/// Puts the line beneath those that the paragraph has: its metrics, its cells, its glyph runs and its
/// decorations.
void add_line(ParagraphData& paragraph, const ShapedText& text, const VisualLine& line, double device_scale);

/// A line with no text, beneath those that the paragraph has.
TextLine empty_line(const ParagraphData& paragraph, const ShapedText& text, double x, double device_scale);

}  // namespace smalti::detail
