#pragma once

#include "text/paragraph_data.hpp"

namespace smalti::detail {

/// For skip-ink: the horizontal extent of each glyph's outline within the band from `top` to `bottom`.
std::vector<Interval> ink_intercepts(const Glyphs& glyphs, double top, double bottom);

/// The outlines of all the paragraph's glyphs, as one path.
Path paragraph_outline(const Paragraph& paragraph, Point corner);

}  // namespace smalti::detail
