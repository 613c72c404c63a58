#pragma once

#include "text/paragraph_data.hpp"
#include "text/visual_line.hpp"

namespace smalti::detail {

/// Appends a line to the paragraph: its metrics, cluster boxes, glyph runs and decorations.
void add_line(ParagraphData& paragraph, const ShapedText& text, const VisualLine& line, double device_scale);

/// An empty line below the paragraph's last.
TextLine empty_line(const ParagraphData& paragraph, const ShapedText& text, double x, double device_scale);

}  // namespace smalti::detail
