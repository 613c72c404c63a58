#pragma once

#include <smalti/effects.hpp>

#include "text/paragraph_data.hpp"

namespace smalti::detail {

/// For skip-ink: the horizontal extent of each glyph's outline within the band from `top` to `bottom`.
std::vector<Interval> ink_intercepts(const Glyphs& glyphs, double top, double bottom);

Path glyphs_outline(const Glyphs& glyphs);

/// The outlines of the paragraph's glyphs, as one path. Those of colour fonts are left out.
Path paragraph_outline(const Paragraph& paragraph, Point corner);

/// The alpha of each glyph of a colour font, which may have no outline, rasterised for this device scale.
std::vector<MaskClip> color_glyph_masks(const Paragraph& paragraph, Point corner, double device_scale);

}  // namespace smalti::detail
