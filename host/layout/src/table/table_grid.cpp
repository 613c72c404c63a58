#include "table/table_grid.hpp"

#include "core/box_edges.hpp"

namespace smalti::layout {
namespace {

using Kind = LayoutBox::Kind;

/// HTML's limits on spans.
constexpr std::uint32_t max_column_span = 1000, max_row_span = 65534;
/// Cells past this column start in it.
constexpr std::uint32_t max_columns = 100'000;

std::uint32_t column_span_of(const LayoutBox& box) {
  return box.element != nullptr ? std::clamp(box.element->column_span, 1U, max_column_span) : 1;
}

void add_columns(TableGrid& grid, LayoutBox& box, LayoutBox* group) {
  if (box.kind == Kind::column_group && !box.children.empty()) {
    for (LayoutBox* child : box.children) add_columns(grid, *child, &box);
    return;
  }
  const TableGrid::Column column =
      box.kind == Kind::column ? TableGrid::Column{&box, group} : TableGrid::Column{nullptr, &box};
  grid.columns.resize(std::min<std::size_t>(grid.columns.size() + column_span_of(box), max_columns), column);
}

void add_row_group(TableGrid& grid, LayoutBox& group, bool is_body) {
  const auto first_row = static_cast<std::uint32_t>(grid.rows.size());
  const auto end_row =
      first_row + static_cast<std::uint32_t>(std::ranges::count(group.children, Kind::row, &LayoutBox::kind));
  grid.row_groups.push_back({&group, first_row, end_row, is_body});
  // For each column, the row after the last that a cell covers.
  std::vector<std::uint32_t> covered_to;
  for (LayoutBox* row_box : group.children) {
    if (row_box->kind != Kind::row) continue;
    const auto row = static_cast<std::uint32_t>(grid.rows.size()),
               first_cell = static_cast<std::uint32_t>(grid.cells.size());
    std::uint32_t column = 0;
    for (LayoutBox* cell : row_box->children) {
      if (cell->level != LayoutBox::Level::cell) continue;
      while (column < covered_to.size() && covered_to[column] > row) ++column;
      column = std::min(column, max_columns - 1);
      const std::uint32_t given = cell->element != nullptr ? cell->element->row_span : 1;
      const std::uint32_t row_span =
          std::min(given == 0 ? end_row : std::min(given, max_row_span), end_row - row);
      const std::uint32_t column_span = std::min(column_span_of(*cell), max_columns - column);
      grid.cells.push_back({cell, row, column, row_span, column_span});
      if (row_span > 1) {
        covered_to.resize(std::max<std::size_t>(covered_to.size(), column + column_span));
        std::fill_n(covered_to.begin() + column, column_span, row + row_span);
      }
      column += column_span;
    }
    grid.rows.push_back({row_box, first_cell, static_cast<std::uint32_t>(grid.cells.size())});
  }
}

/// In an automatic table, a column in which no cell starts and that has no width of its own is merged into
/// the one before (CSS Tables 3, 3.4.2).
void merge_columns(TableGrid& grid) {
  const auto has_width = [](const LayoutBox* box) {
    return box != nullptr && box->style->width.kind == Dimension::fixed;
  };
  std::vector<std::uint32_t> merged(grid.columns.size() + 1);
  for (const TableGrid::Cell& cell : grid.cells) merged[cell.column] = 1;
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < grid.columns.size(); ++i) {
    const TableGrid::Column column = grid.columns[i];
    if (std::exchange(merged[i], kept) == 1 || has_width(column.box) || has_width(column.group))
      grid.columns[kept++] = column;
  }
  merged.back() = kept;
  grid.columns.resize(kept);
  for (TableGrid::Cell& cell : grid.cells) {
    cell.column_span = merged[cell.column + cell.column_span] - merged[cell.column];
    cell.column = merged[cell.column];
  }
}

void set_border(LayoutBox& box, const Insets& border, bool is_collapsed) {
  if (box.border == border && box.has_collapsed_borders == is_collapsed) return;
  box.border = border;
  box.has_collapsed_borders = is_collapsed;
  box.output.element_changed = true;
  box.clear_cache();
}

void set_borders(LayoutBox& table, TableGrid& grid, double device_scale) {
  const bool collapses = table.style->table->collapse_borders;
  const std::vector<Insets> halves =
      collapses ? collapse_borders(table, grid, device_scale) : std::vector<Insets>();
  for (std::size_t i = 0; i <= grid.cells.size(); ++i) {
    LayoutBox& box = i < grid.cells.size() ? *grid.cells[i].box : table;
    set_border(box, collapses ? halves[i] : border_widths(*box.edges, device_scale), collapses);
  }
  if (collapses) table.padding = {};
}

/// A row's colour lies only behind its cells, which is all of it unless they are spaced or span rows.
void delegate_backgrounds(const TableGrid& grid) {
  const bool has_gaps =
      grid.spacing != PerAxis<Px>{} ||
      std::ranges::any_of(grid.cells, [](const TableGrid::Cell& cell) { return cell.row_span > 1; });
  const auto delegate = [has_gaps](LayoutBox& box) {
    if (std::exchange(box.has_delegated_background, has_gaps) != has_gaps) box.output.element_changed = true;
  };
  for (const TableGrid::RowGroup& group : grid.row_groups) delegate(*group.box);
  for (const TableGrid::Row& row : grid.rows) delegate(*row.box);
}

}  // namespace

void form_table(LayoutBox& table, double device_scale) {
  TableGrid grid;
  const LayoutStyle& style = *table.style;
  grid.is_fixed = style.table->fixed_layout && style.width.kind != Dimension::automatic &&
                  style.width.kind != Dimension::max_content;
  if (!style.table->collapse_borders) {
    grid.spacing = {std::max(0.0, to_units(style.table->spacing.width)),
                    std::max(0.0, to_units(style.table->spacing.height))};
  }

  const auto first_of = [&](Display display) -> LayoutBox* {
    const auto found = std::ranges::find_if(table.children, [display](const LayoutBox* child) {
      return child->kind == Kind::row_group && child->style->display == display;
    });
    return found == table.children.end() ? nullptr : *found;
  };
  LayoutBox *header = first_of(Display::table_header_group), *footer = first_of(Display::table_footer_group);
  if (header != nullptr) add_row_group(grid, *header, false);
  for (LayoutBox* child : table.children) {
    if (child->level == LayoutBox::Level::caption) grid.captions.push_back(child);
    if (child->kind == Kind::column || child->kind == Kind::column_group) add_columns(grid, *child, nullptr);
    if (child->kind == Kind::row_group && child != header && child != footer)
      add_row_group(grid, *child, true);
  }
  if (footer != nullptr) add_row_group(grid, *footer, false);

  for (const TableGrid::Cell& cell : grid.cells)
    grid.columns.resize(std::max<std::size_t>(grid.columns.size(), cell.column + cell.column_span));
  if (!grid.is_fixed) merge_columns(grid);
  set_borders(table, grid, device_scale);
  delegate_backgrounds(grid);
  table.table_grid = std::make_shared<const TableGrid>(std::move(grid));
}

}  // namespace smalti::layout
