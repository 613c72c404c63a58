// Gives figures their paint.
#pragma once

#include "frame/item_emitter.hpp"

namespace smalti::detail {

/// Where a pattern's tiles lie, in scaled units.
struct TileLayout {
  Rect tile;
  /// From one tile to the next; 0 along an axis that does not repeat.
  Size period;
  /// The part of the pattern that a tile shows, in the units of the pattern's own tile.
  Rect source;
};

/// False if the pattern paints nothing, as an image with no pixels does.
bool set_pattern(const ItemEmitter& emitter, Figure& figure, const Paint& paint, const TileLayout& layout);
/// Lays the paint out by its own tiling. False if it paints nothing.
bool set_paint(const ItemEmitter& emitter, Figure& figure, const Paint& paint);

/// The part of `extent` that the paint's tiles can cover.
Rect painted_part(const PixelSpace& space, const Paint& paint, const Rect& extent);

void draw_painted(const ItemEmitter& emitter, Figure figure, const Paint& paint);

}  // namespace smalti::detail
