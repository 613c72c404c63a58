#pragma once

#include "core/alignment.hpp"
#include "core/box_model.hpp"
#include "grid/explicit_tracks.hpp"

namespace smalti::layout {

/// The tracks [begin, end), counted from the implicit grid's first.
struct TrackRange {
  int begin = 0, end = 0;

  int length() const { return end - begin; }
};

struct GridItem {
  LayoutBox* box = nullptr;
  PerAxis<TrackRange> area;
  /// The size of its area, in the axes in which that is known.
  ContainingBlock area_size;
  /// Its outer min-content and max-content contributions to the axis that is being sized, once they are
  /// needed.
  std::optional<MinMax> contributions;
  /// For an item that is aligned by a baseline: the distance to that from the edge of its margin box that the
  /// alignment starts at, and how far it is moved from the edge of its area (11.5, step 1).
  MaybePx baseline;
  Px baseline_shim = 0;

  /// Its `justify-self` or `align-self`. `auto` margins make that `start`.
  Alignment alignment(Axis axis) const;
  /// In its area, and stretched to that area's height if it should be.
  BoxModel model(Context& context, bool for_columns = false) const;
  Px used_width(const BoxModel& model) const;
  const MinMax& contributions_to(Context& context, Axis axis);
  /// Its outer size at its `min-width` or `min-height`, with `auto` as zero. Unset if its minimum
  /// contribution is its min-content contribution because it has a preferred size.
  MaybePx least_size(Context& context, Axis axis) const;
};

/// The size of the implicit grid, and the index that the explicit grid's first track has in it.
struct GridExtent {
  int count = 0, explicit_begin = 0;
};

/// The grid item placement algorithm (CSS Grid 1, 8.5). Sets each item's `area`.
PerAxis<GridExtent> place_grid_items(Context& context, std::span<GridItem> items, const GridTemplate& grid,
                                     const ExplicitTracks& columns, const ExplicitTracks& rows);

}  // namespace smalti::layout
