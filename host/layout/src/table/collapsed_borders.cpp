// The collapsing border model (CSS 2, 17.6.2). Each edge between two slots is offered the borders of the
// boxes that touch it, from the cell out to the table, and keeps the one that wins.
#include "core/box_edges.hpp"
#include "core/context.hpp"
#include "table/table_grid.hpp"

namespace smalti::layout {
namespace {

/// Each slot has two edges, which take 32 bytes.
constexpr std::uint64_t max_slots = 1 << 23;

int style_rank(BorderStyle style) {
  constexpr BorderStyle weakest_first[] = {BorderStyle::none,   BorderStyle::inset, BorderStyle::groove,
                                           BorderStyle::outset, BorderStyle::ridge, BorderStyle::dotted,
                                           BorderStyle::dashed, BorderStyle::solid, BorderStyle::double_line};
  return static_cast<int>(std::ranges::find(weakest_first, style) - weakest_first);
}

/// The slots [column, end_column) x [row, end_row).
struct Slots {
  std::uint32_t column, end_column, row, end_row;
};

class EdgeGrid {
 public:
  EdgeGrid(const TableGrid& grid, bool right_to_left, double device_scale)
      : columns_(static_cast<std::uint32_t>(grid.columns.size())),
        rows_(static_cast<std::uint32_t>(grid.rows.size())),
        right_to_left_(right_to_left),
        device_scale_(device_scale) {
    const std::uint64_t slots = (std::uint64_t{columns_} + 1) * (std::uint64_t{rows_} + 1);
    if (slots > max_slots) {
      throw LayoutFailure{{ErrorCode::limit_exceeded, "a table with collapsed borders has more than " +
                                                          std::to_string(max_slots) + " rows times columns"}};
    }
    edges_.resize(2 * slots);
  }

  Slots all() const { return {0, columns_, 0, rows_}; }

  /// The edges inside a cell that spans are never drawn.
  void hide_inside(const Slots& cell) {
    static constexpr BorderSide hidden{0, black, BorderStyle::hidden};
    for (std::uint32_t row = cell.row; row < cell.end_row; ++row) {
      for (std::uint32_t column = cell.column; column < cell.end_column; ++column) {
        if (row > cell.row) edges_[index(Axis::x, row, column)] = {&hidden};
        if (column > cell.column) edges_[index(Axis::y, column, row)] = {&hidden};
      }
    }
  }

  void offer(const LayoutBox* box, const Slots& slots) {
    if (box == nullptr || !box->edges) return;
    for_each_edge(slots, [&](int side, std::size_t at) {
      const BorderSide& border = box->edges->border[side];
      const Edge offered{&border, border_width(border, device_scale_)};
      if (border.style != BorderStyle::none && edges_[at].loses_to(offered)) edges_[at] = offered;
    });
  }

  Insets half_widths(const Slots& slots) const {
    Insets halves;
    for_each_edge(slots, [&](int side, std::size_t at) {
      halves[side] = std::max(halves[side], to_units(edges_[at].width / 2));
    });
    return halves;
  }

  /// Joins the equal edges of each line. Where borders cross, the one that wins is painted last.
  std::vector<TableGrid::Border> borders() const {
    std::vector<TableGrid::Border> found;
    for (const Axis axis : {Axis::y, Axis::x}) {
      const std::uint32_t lines = axis == Axis::x ? rows_ : columns_,
                          tracks = axis == Axis::x ? columns_ : rows_;
      for (std::uint32_t line = 0; line <= lines; ++line) {
        for (std::uint32_t begin = 0, end = 1; begin < tracks; begin = end++) {
          const Edge& edge = edges_[index(axis, line, begin)];
          if (edge.width == 0) continue;
          while (end < tracks && edges_[index(axis, line, end)].looks_like(edge)) ++end;
          found.push_back({{edge.width, edge.side->color, edge.side->style},
                           axis,
                           line,
                           begin,
                           end,
                           joint_width(axis, line, begin),
                           joint_width(axis, line, end)});
        }
      }
    }
    std::ranges::stable_sort(found, {}, [](const TableGrid::Border& border) {
      return std::pair(border.side.width, style_rank(border.side.style));
    });
    return found;
  }

 private:
  struct Edge {
    const BorderSide* side = nullptr;
    Px width = 0;

    bool looks_like(const Edge& other) const {
      return width == other.width && side->style == other.side->style && side->color == other.side->color;
    }
    bool loses_to(const Edge& later) const {
      if (side == nullptr) return true;
      if (side->style == BorderStyle::hidden || later.side->style == BorderStyle::hidden)
        return side->style != BorderStyle::hidden;
      return std::pair(width, style_rank(side->style)) <
             std::pair(later.width, style_rank(later.side->style));
    }
  };

  /// Of the edge that runs along `axis`.
  std::size_t index(Axis axis, std::uint32_t line, std::uint32_t track) const {
    const std::size_t row = axis == Axis::x ? line : track, column = axis == Axis::x ? track : line;
    return 2 * (row * (columns_ + 1) + column) + (axis == Axis::x ? 0 : 1);
  }

  Px joint_width(Axis axis, std::uint32_t line, std::uint32_t crossing_line) const {
    const Px before = line > 0 ? edges_[index(other(axis), crossing_line, line - 1)].width : 0;
    return std::max(before, edges_[index(other(axis), crossing_line, line)].width);
  }

  /// Calls `visit(side, index)` for each edge round the slots.
  template <class Visit>
  void for_each_edge(const Slots& slots, const Visit& visit) const {
    for (std::uint32_t column = slots.column; column < slots.end_column; ++column) {
      visit(0, index(Axis::x, slots.row, column));
      visit(2, index(Axis::x, slots.end_row, column));
    }
    for (std::uint32_t row = slots.row; row < slots.end_row; ++row) {
      visit(right_to_left_ ? 1 : 3, index(Axis::y, slots.column, row));
      visit(right_to_left_ ? 3 : 1, index(Axis::y, slots.end_column, row));
    }
  }

  const std::uint32_t columns_, rows_;
  const bool right_to_left_;
  const double device_scale_;
  std::vector<Edge> edges_;
};

Slots slots_of(const TableGrid::Cell& cell) {
  return {cell.column, cell.column + cell.column_span, cell.row, cell.row + cell.row_span};
}

}  // namespace

std::vector<Insets> collapse_borders(const LayoutBox& table, TableGrid& grid, double device_scale) {
  EdgeGrid edges(grid, table.right_to_left, device_scale);
  const Slots all = edges.all();
  for (const TableGrid::Cell& cell : grid.cells) {
    edges.offer(cell.box, slots_of(cell));
    edges.hide_inside(slots_of(cell));
  }
  for (std::uint32_t row = 0; row < all.end_row; ++row)
    edges.offer(grid.rows[row].box, {0, all.end_column, row, row + 1});
  for (const TableGrid::RowGroup& group : grid.row_groups)
    edges.offer(group.box, {0, all.end_column, group.first_row, group.end_row});
  for (std::uint32_t column = 0; column < all.end_column; ++column)
    edges.offer(grid.columns[column].box, {column, column + 1, 0, all.end_row});
  for (std::uint32_t begin = 0, end = 1; begin < all.end_column; begin = end++) {
    while (end < all.end_column && grid.columns[end].group == grid.columns[begin].group) ++end;
    edges.offer(grid.columns[begin].group, {begin, end, 0, all.end_row});
  }
  edges.offer(&table, all);

  grid.borders = edges.borders();
  std::vector<Insets> halves;
  halves.reserve(grid.cells.size() + 1);
  for (const TableGrid::Cell& cell : grid.cells) halves.push_back(edges.half_widths(slots_of(cell)));
  halves.push_back(edges.half_widths(all));
  return halves;
}

}  // namespace smalti::layout
