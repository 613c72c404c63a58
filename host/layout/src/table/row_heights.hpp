// The heights of a table's rows: CSS Tables 3, 3.10.
#pragma once

#include "table/column_widths.hpp"

namespace smalti::layout {

struct RowHeights {
  std::vector<Px> heights;
  /// From each row's top, if one of its cells is aligned by its baseline.
  std::vector<MaybePx> baselines;
  /// For each cell, how far its content moves down to its row's baseline.
  std::vector<Px> content_shifts;
  /// Whether the row or one of its cells has a height of its own.
  std::vector<bool> is_constrained;
  /// For each cell, the height that its content needs.
  std::vector<Px> content_heights;
};

/// The least heights, for cells of these widths. `grid_width` is what the cells' percentages are of.
RowHeights measure_rows(Context& context, const TableGrid& grid, std::span<const Px> cell_widths,
                        Px grid_width);

/// Makes the rows fill `height`, which is without the spacing, if they are less.
void stretch_rows(const TableGrid& grid, RowHeights& rows, Px height);

}  // namespace smalti::layout
