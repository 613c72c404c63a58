#include "grid/grid_geometry.hpp"

namespace smalti::layout {
namespace {

/// From the start of the padding box. A line that is `auto`, or is not in the grid, is an edge of that box.
MinMax edges_of(const GridAxis& axis, const GridLine& start, const GridLine& end, Px size) {
  const LineSpan span = axis.given.resolve(start, end);
  MinMax edges{0, size};
  if (!span.start) return edges;
  const int count = axis.extent.count, first = *span.start + axis.extent.explicit_begin,
            last = first + span.length;
  const auto end_of_track_before = [&](int line) {
    return axis.padding + (count == 0 ? 0 : axis.tracks[std::max(line, 1) - 1].offset) +
           (line == 0 ? 0 : axis.tracks[line - 1].base_size);
  };
  if ((start.span || is_definite(start)) && first >= 0 && first <= count)
    edges.min = first == count ? end_of_track_before(first) : axis.padding + axis.tracks[first].offset;
  if ((end.span || is_definite(end)) && last >= 0 && last <= count) edges.max = end_of_track_before(last);
  return {edges.min, std::max(edges.min, edges.max)};
}

}  // namespace

Rect grid_area_of(const LayoutBox& box, const LayoutBox& container, const GridGeometry& grid,
                  const Rect& padding_box) {
  const GridPlacement& given = *box.style->grid_placement;
  MinMax x = edges_of(grid.columns, given.column_start, given.column_end, padding_box.width);
  const MinMax y = edges_of(grid.rows, given.row_start, given.row_end, padding_box.height);
  if (container.right_to_left) x = {padding_box.width - x.max, padding_box.width - x.min};
  return Rect::from_edges(x.min, y.min, x.max, y.max).translated(padding_box.origin());
}

}  // namespace smalti::layout
