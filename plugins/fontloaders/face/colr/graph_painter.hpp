#pragma once

#include <functional>

#include "face/colr/paint_graph.hpp"
#include "face/outlines.hpp"

namespace smalti::fonts {

/// What painting a graph needs of its font.
struct OutlineSource {
  /// A glyph's outline in ems, without synthetic styles.
  std::function<std::shared_ptr<const sdk::GlyphOutline>(std::uint32_t glyph)> outline;
  /// As `fill_outline`.
  std::function<void(const sdk::GlyphOutline&, const smalti_affine& to_pixels, sdk::GlyphBitmap&)> fill;
  float units_per_em;
};

/// Holds all that the graph paints inside a clip, after `to_pixels`. A fill outside every clip is unbounded,
/// and does not count.
smalti_rect graph_bounds(const PaintNode& graph, const OutlineSource& font, const smalti_affine& to_pixels);

/// Throws if it would take far longer than any real glyph does.
sdk::GlyphBitmap paint_graph(const PaintNode& graph, const OutlineSource& font,
                             const smalti_affine& to_pixels);

}  // namespace smalti::fonts
