// A table's structure, which depends on no constraint: its cells' slots, and its collapsed borders.
#pragma once

#include "core/layout_box.hpp"

namespace smalti::layout {

struct TableGrid {
  struct Cell {
    LayoutBox* box;
    std::uint32_t row, column, row_span, column_span;
  };
  struct Row {
    LayoutBox* box;
    /// Those that start in it.
    std::uint32_t first_cell, end_cell;
  };
  struct RowGroup {
    LayoutBox* box;
    std::uint32_t first_row, end_row;
    bool is_body;
  };
  /// Either may be null.
  struct Column {
    LayoutBox *box = nullptr, *group = nullptr;
  };
  /// A collapsed border along the tracks [begin, end) of a grid line.
  struct Border {
    BorderSide side;
    /// That along which it runs.
    Axis axis;
    std::uint32_t line, begin, end;
    /// The width of the widest border that crosses it at each end.
    Px begin_joint = 0, end_joint = 0;
  };

  std::vector<LayoutBox*> captions;
  /// The header comes first and the footer last.
  std::vector<RowGroup> row_groups;
  std::vector<Row> rows;
  std::vector<Cell> cells;
  std::vector<Column> columns;
  /// In paint order.
  std::vector<Border> borders;
  /// Zero if the borders collapse.
  PerAxis<Px> spacing;
  bool is_fixed = false;
};

/// Makes the table's grid (HTML, 4.9.12.1), and gives it and its cells their used borders. It clears the
/// cache of each whose borders change.
void form_table(LayoutBox& table, double device_scale);

/// Fills in `grid.borders` (CSS 2, 17.6.2), and returns half their widths round each cell and then round the
/// table.
std::vector<Insets> collapse_borders(const LayoutBox& table, TableGrid& grid, double device_scale);

}  // namespace smalti::layout
