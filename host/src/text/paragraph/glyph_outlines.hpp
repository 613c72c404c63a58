#pragma once

#include <span>

#include "text/paragraph/text_paint.hpp"

namespace smalti::detail {

/// For skip-ink: the horizontal extent of each glyph's outline within the band from `top` to `bottom`.
std::vector<Interval> ink_intercepts(const Glyphs& glyphs, double top, double bottom);

Path glyphs_outline(const Glyphs& glyphs);

/// Clips whose union is the shape of these glyphs, moved by `corner`: one path for all outlines, and a mask
/// for each glyph of a colour font, which may have no outline, rasterised for this device scale.
std::vector<Clip> glyph_clips(std::span<const Glyphs* const> runs, Point corner, double device_scale);

}  // namespace smalti::detail
