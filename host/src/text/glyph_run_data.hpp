#pragma once

#include <smalti/sdk/shape.h>
#include <smalti/font.hpp>

#include <vector>

namespace smalti::detail {

/// A glyph run in the form that a frame points to, so that building a frame copies no glyph.
struct GlyphRunData {
  Font font;
  std::vector<smalti_glyph> glyphs;
  /// Points into the two members above.
  smalti_glyph_run shape{};
  Rect ink_bounds;
  bool finite = true;
  GlyphText text;
};

}  // namespace smalti::detail
