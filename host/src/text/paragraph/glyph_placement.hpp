#pragma once

#include "text/paragraph/paragraph_data.hpp"

namespace smalti::detail {

/// The glyph runs for the items of one line, from left to right. Neighbours of one font, size and node share
/// a run, and glyphs without ink are left out.
std::vector<TextPaintItem> place_glyphs(const ParagraphData& paragraph, std::span<const LineItem> items);

}  // namespace smalti::detail
