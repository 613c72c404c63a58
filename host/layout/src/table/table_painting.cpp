#include "table/table_painting.hpp"

namespace smalti::layout {

Rect TableLines::rect(std::uint32_t column, std::uint32_t columns, std::uint32_t row,
                      std::uint32_t rows) const {
  const Px start = tracks.x[column].min, end = tracks.x[column + columns - 1].max;
  return Rect::from_edges(std::min(start, end), tracks.y[row].min, std::max(start, end),
                          tracks.y[row + rows - 1].max);
}

void add_cell_backgrounds(const TableGrid& grid, const TableLines& lines, Layout& out) {
  const auto add = [&](const LayoutBox* part, const TableGrid::Cell& cell) {
    if (part == nullptr || part->element == nullptr) return;
    const Box& given = part->element->box;
    if (given.background_color.a <= 0 || !given.visible) return;
    out.edit_extras().underlays.emplace_back(plain_box(lines.rect(cell))).background_color =
        given.background_color;
  };
  for (const TableGrid::RowGroup& group : grid.row_groups) {
    for (std::uint32_t row = group.first_row; row < group.end_row; ++row) {
      for (std::uint32_t i = grid.rows[row].first_cell; i < grid.rows[row].end_cell; ++i) {
        const TableGrid::Cell& cell = grid.cells[i];
        add(grid.columns[cell.column].group, cell);
        add(grid.columns[cell.column].box, cell);
        if (!group.box->has_delegated_background) continue;
        add(group.box, cell);
        add(grid.rows[row].box, cell);
      }
    }
  }
}

void add_collapsed_borders(const TableGrid& grid, const TableLines& lines, bool right_to_left, Layout& out) {
  const auto position_of = [&](Axis axis, std::uint32_t line) {
    const std::vector<MinMax>& tracks = lines.tracks[axis];
    return line < tracks.size() ? tracks[line].min : tracks.back().max;
  };
  for (const TableGrid::Border& border : grid.borders) {
    if (lines.tracks.x.empty() || lines.tracks.y.empty()) return;
    const double direction = border.axis == Axis::x && right_to_left ? -1 : 1;
    const Px from = position_of(border.axis, border.begin) - direction * border.begin_joint / 2;
    const Px to = position_of(border.axis, border.end) + direction * border.end_joint / 2;
    const Px across = position_of(other(border.axis), border.line) - border.side.width / 2;
    const Px start = std::min(from, to), length = std::max(from, to) - start;
    Box& box = out.edit_extras().overlays.emplace_back(
        plain_box(border.axis == Axis::x ? Rect{start, across, length, border.side.width}
                                         : Rect{across, start, border.side.width, length}));
    BorderSide side = border.side;
    if (side.style == BorderStyle::inset) side.style = BorderStyle::ridge;
    if (side.style == BorderStyle::outset) side.style = BorderStyle::groove;
    box.edges.edit().border[border.axis == Axis::x ? 0 : 3] = side;
  }
}

}  // namespace smalti::layout
