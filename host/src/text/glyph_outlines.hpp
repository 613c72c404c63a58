#pragma once

#include "text/paragraph_data.hpp"

namespace smalti::detail {

/// From the first to the last place where each glyph crosses the band from `top` to `bottom`.
std::vector<Interval> crossings(const Glyphs& glyphs, double top, double bottom);

/// The shapes of all the paragraph's glyphs.
Path paragraph_outline(const Paragraph& paragraph, Point corner);

}  // namespace smalti::detail
