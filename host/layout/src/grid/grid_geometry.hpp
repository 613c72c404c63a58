#pragma once

#include "grid/track_sizing.hpp"

namespace smalti::layout {

/// One axis of a grid.
struct GridAxis {
  ExplicitTracks given;
  GridExtent extent;
  Px gap = 0;
  std::vector<Track> tracks;
  /// From the start of the padding box to that of the content box.
  Px padding = 0;

  Px start_of(TrackRange range) const { return tracks[range.begin].offset; }
  Px size_of(TrackRange range) const {
    return tracks[range.end - 1].offset + tracks[range.end - 1].base_size - start_of(range);
  }
};

struct GridGeometry {
  GridAxis columns, rows;

  GridAxis& operator[](Axis axis) { return axis == Axis::x ? columns : rows; }
};

/// The containing block that a grid container gives an absolutely positioned box (CSS Grid 1, 9.1).
Rect grid_area_of(const LayoutBox& box, const LayoutBox& container, const GridGeometry& grid,
                  const Rect& padding_box);

}  // namespace smalti::layout
