// What a table paints for its parts.
#pragma once

#include "table/table_grid.hpp"

namespace smalti::layout {

/// Where a table's columns and rows lie in its border box.
struct TableLines {
  /// The start and the end of each track. In a right-to-left table, a column's start is its right edge.
  PerAxis<std::vector<MinMax>> tracks;

  Rect rect(std::uint32_t column, std::uint32_t columns, std::uint32_t row, std::uint32_t rows) const;
  Rect rect(const TableGrid::Cell& cell) const {
    return rect(cell.column, cell.column_span, cell.row, cell.row_span);
  }
};

/// The colours of columns, and of rows that cannot paint their own, behind each cell (CSS 2, 17.5.1).
void add_cell_backgrounds(const TableGrid& grid, const TableLines& lines, Layout& out);
void add_collapsed_borders(const TableGrid& grid, const TableLines& lines, bool right_to_left, Layout& out);

}  // namespace smalti::layout
