// Fragmentation after the fact: content is laid out once, in one tall strip, and then cut between its blocks
// and its lines (CSS Fragmentation 3, 4.1). That needs slices of one width, and a box is never laid out again
// to fit.
#pragma once

#include <span>

#include "core/context.hpp"

namespace smalti::layout {

/// A range of heights in the strip.
struct Piece {
  Px top = 0, bottom = 0;
};

/// The pieces that cannot be cut, from the top down. Margins between them vanish at a cut.
std::vector<Piece> unbreakable_pieces(const LayoutBox& box, const Fragment& strip);

/// A part of the strip, and how far it moves.
struct Slice {
  Px top = 0;
  Point shift;
};

/// A copy of the strip's fragment in which all has moved with its slice. A box that is cut keeps its first
/// part, and paints the others as underlays and overlays. Slices are `height` high.
Fragment& cut_into_slices(Context& context, const LayoutBox& box, Fragment& strip,
                          std::span<const Slice> slices, Px height);

}  // namespace smalti::layout
