#include "table/row_heights.hpp"

#include <numeric>

namespace smalti::layout {
namespace {

MaybePx fixed_height(const BoxModel& model) {
  const Dimension& height = model.style().height;
  return height.kind == Dimension::fixed ? model.height_of(height) : std::nullopt;
}

bool is_aligned_by_baseline(const LayoutStyle& cell) {
  using To = VerticalAlign::To;
  if (cell.align_content.kind != Alignment::normal) return cell.align_content.kind == Alignment::baseline;
  return cell.vertical_align.to != To::top && cell.vertical_align.to != To::middle &&
         cell.vertical_align.to != To::bottom;
}

/// The rows [first, end) grow until they are `height` together. Rows without a height of their own take it if
/// they can.
void grow_rows(RowHeights& rows, std::uint32_t first, std::uint32_t end, Px height, bool is_for_cell) {
  const std::span<Px> heights = std::span(rows.heights).subspan(first, end - first);
  const Px extra = height - std::accumulate(heights.begin(), heights.end(), 0.0);
  if (extra <= 0 || heights.empty()) return;
  const auto is_free = [&](std::size_t i) { return !rows.is_constrained[first + i]; };
  if (add_shares(heights, extra, [&](std::size_t i) { return is_free(i) ? heights[i] : 0; })) return;
  if (!is_for_cell && add_shares(heights, extra, [&](std::size_t i) { return is_free(i) ? 1.0 : 0; })) return;
  if (add_shares(heights, extra, [&](std::size_t i) { return heights[i]; })) return;
  add_shares(heights, extra,
             [&](std::size_t i) { return !is_for_cell || i + 1 == heights.size() ? 1.0 : 0; });
}

Px spacing_between(const TableGrid& grid, std::uint32_t rows) {
  return rows > 1 ? grid.spacing.y * (rows - 1) : 0;
}

double percent_height(const LayoutBox& box) {
  return box.style->height.kind == Dimension::fixed ? box.style->height.length.percent : 0;
}

}  // namespace

RowHeights measure_rows(Context& context, const TableGrid& grid, std::span<const Px> cell_widths,
                        Px grid_width) {
  const std::size_t count = grid.rows.size();
  RowHeights rows{std::vector<Px>(count), std::vector<MaybePx>(count), std::vector<Px>(grid.cells.size()),
                  std::vector<bool>(count)};
  struct Measured {
    Px specified = 0;
    MaybePx baseline;
  };
  std::vector<Measured> cells(grid.cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const TableGrid::Cell& cell = grid.cells[i];
    BoxModel model(context, *cell.box, ContainingBlock{grid_width});
    const MaybePx specified = fixed_height(model);
    const bool by_baseline = is_aligned_by_baseline(model.style());
    model.set_height(HeightFrom::content);
    const Fragment& fragment = model.lay_out(by_baseline ? Query::layout : Query::size, cell_widths[i]);
    cells[i] = {specified.value_or(0)};
    rows.content_heights.push_back(fragment.content_height);
    if (specified && cell.row_span == 1) rows.is_constrained[cell.row] = true;
    if (by_baseline && fragment.first_baseline) {
      cells[i].baseline = fragment.first_baseline;
      rows.baselines[cell.row] = std::max(rows.baselines[cell.row], cells[i].baseline);
    }
  }

  for (std::size_t row = 0; row < count; ++row) {
    if (const MaybePx height = fixed_height({context, *grid.rows[row].box, ContainingBlock{}})) {
      rows.heights[row] = *height;
      rows.is_constrained[row] = true;
    }
  }
  std::vector<std::size_t> order(cells.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return grid.cells[i].row_span; });
  for (const std::size_t i : order) {
    context.poll();
    const TableGrid::Cell& cell = grid.cells[i];
    if (cells[i].baseline) rows.content_shifts[i] = *rows.baselines[cell.row] - *cells[i].baseline;
    const Px height = std::max(rows.content_heights[i] + rows.content_shifts[i], cells[i].specified);
    grow_rows(rows, cell.row, cell.row + cell.row_span, height - spacing_between(grid, cell.row_span), true);
  }
  for (const TableGrid::RowGroup& group : grid.row_groups) {
    if (const MaybePx height = fixed_height({context, *group.box, ContainingBlock{}}))
      grow_rows(rows, group.first_row, group.end_row,
                *height - spacing_between(grid, group.end_row - group.first_row), false);
  }
  return rows;
}

void stretch_rows(const TableGrid& grid, RowHeights& rows, Px height) {
  Px extra = height - std::accumulate(rows.heights.begin(), rows.heights.end(), 0.0);
  // Percentages come first.
  for (std::size_t row = 0; row < grid.rows.size() && extra > 0; ++row) {
    double percent = percent_height(*grid.rows[row].box);
    for (std::uint32_t i = grid.rows[row].first_cell; i < grid.rows[row].end_cell; ++i) {
      if (grid.cells[i].row_span == 1) percent = std::max(percent, percent_height(*grid.cells[i].box));
    }
    if (percent <= 0) continue;
    const Px growth = std::clamp(to_units(height * percent / 100) - rows.heights[row], 0.0, extra);
    rows.heights[row] += growth;
    rows.is_constrained[row] = true;
    extra -= growth;
  }
  if (extra <= 0) return;

  // The rest goes to the bodies if there are any, and in each to its rows.
  std::vector<Px> before;
  before.reserve(grid.row_groups.size());
  for (const TableGrid::RowGroup& group : grid.row_groups)
    before.push_back(
        std::accumulate(rows.heights.begin() + group.first_row, rows.heights.begin() + group.end_row, 0.0));
  std::vector<Px> after = before;
  const auto has_rows = [](const TableGrid::RowGroup& group) { return group.end_row > group.first_row; };
  const bool has_body = std::ranges::any_of(
      grid.row_groups, [&](const auto& group) { return group.is_body && has_rows(group); });
  const auto grows = [&](std::size_t i) {
    return has_rows(grid.row_groups[i]) && (grid.row_groups[i].is_body || !has_body);
  };
  if (!add_shares(after, extra, [&](std::size_t i) { return grows(i) ? before[i] : 0; }))
    add_shares(after, extra, [&](std::size_t i) { return grows(i) ? 1.0 : 0; });
  for (std::size_t i = 0; i < after.size(); ++i)
    grow_rows(rows, grid.row_groups[i].first_row, grid.row_groups[i].end_row, after[i], false);
}

}  // namespace smalti::layout
