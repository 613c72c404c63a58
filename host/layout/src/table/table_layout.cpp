#include "table/table_layout.hpp"

#include <numeric>

#include "core/alignment.hpp"
#include "table/row_heights.hpp"
#include "table/table_painting.hpp"

namespace smalti::layout {
namespace {

bool is_collapsed(const LayoutBox* part) {
  return part != nullptr && part->style->table->collapsed;
}

/// Inside a box that is itself sized by its content, percentages do not widen a table.
bool percentages_widen(const LayoutBox& table) {
  if (table.style->width.kind == Dimension::max_content) return false;
  for (const LayoutBox* box = &table; box->parent != nullptr && !box->is_absolute(); box = box->parent) {
    if (box->level == LayoutBox::Level::item) return false;
  }
  return true;
}

class TableLayout {
 public:
  TableLayout(Context& context, LayoutBox& box, const Constraints& in, Layout& out)
      : context_(context),
        box_(box),
        in_(in),
        out_(out),
        grid_(*box.table_grid),
        model_(context, box, in),
        columns_(measure_columns(context, grid_)) {}

  void find_widths() {
    MinMax widths = columns_widths(columns_, percentages_widen(box_)) + spacing(Axis::x, columns_.size());
    for (LayoutBox* caption : grid_.captions) {
      const BoxModel model(context_, *caption, ContainingBlock{});
      widths.encompass(MinMax{} +
                       (model.contributions().min + sum(model.margin, Axis::x) - sum(model_.frame, Axis::x)));
    }
    set_widths(out_, model_, widths);
  }

  void run() {
    out_.depends_on_height = true;
    out_.width = in_.width;
    place_columns();
    const Px top = place_captions(false, 0);
    // The captions below are placed now, and moved down once the rows have their heights.
    const std::size_t captions_above = out_.children.size();
    const Px captions = top + place_captions(true, 0);

    const Px bottom = place_rows(top, captions);
    for (std::size_t i = captions_above; i < out_.children.size(); ++i) out_.children[i].rect.y += bottom;
    out_.height = bottom + captions - top;
    if (!place_row_groups()) {
      out_.is_complete = false;
      return;
    }
    place_column_boxes();
    add_absolute_children(box_, out_);

    if (!grid_.captions.empty() && box_.element != nullptr) {
      Box& decoration = out_.edit_extras().underlays.emplace_back(
          decoration_of(box_.element->box, {0, top, in_.width, bottom - top}));
      if (box_.has_collapsed_borders) decoration.edges.edit().border = Edges().border;
      out_.extras->has_inner_decoration = true;
    }
    add_cell_backgrounds(grid_, lines_, out_);
    add_collapsed_borders(grid_, lines_, box_.right_to_left, out_);
  }

 private:
  Px spacing(Axis axis, std::size_t tracks) const {
    return tracks > 0 ? grid_.spacing[axis] * static_cast<double>(tracks + 1) : 0;
  }

  void place_columns() {
    const Px inner = inner_width_ = std::max(0.0, in_.width - sum(model_.frame, Axis::x));
    const Px assignable = std::max(0.0, inner - spacing(Axis::x, columns_.size()));
    const std::vector<Px> widths =
        (grid_.is_fixed ? distribute_fixed : distribute_auto)(columns_, assignable);
    const Px direction = box_.right_to_left ? -1 : 1;
    Px x = model_.frame.left + (box_.right_to_left ? inner : 0);
    for (std::size_t i = 0; i < widths.size(); ++i) {
      const bool is_hidden = is_collapsed(grid_.columns[i].box) || is_collapsed(grid_.columns[i].group);
      if (!is_hidden) x += direction * grid_.spacing.x;
      const Px start = std::exchange(x, is_hidden ? x : x + direction * widths[i]);
      lines_.tracks.x.push_back({start, x});
    }
    const Px outer_spacing = widths.empty() ? 0 : grid_.spacing.x;
    row_left_ = model_.frame.left + outer_spacing;
    row_width_ = std::max(0.0, inner - 2 * outer_spacing);
  }

  /// Returns the bottom of the last.
  Px place_captions(bool below, Px y) {
    for (LayoutBox* caption : grid_.captions) {
      if (caption->style->table->caption_below != below) continue;
      const BoxModel model(context_, *caption, ContainingBlock{in_.width});
      Fragment& fragment = model.lay_out(in_.query, model.used_width(AutoWidth::fill));
      model.place(out_, fragment,
                  {aligned_left(model, fragment.width, in_.width, box_.right_to_left), y + model.margin.top});
      y += fragment.height + sum(model.margin, Axis::y);
    }
    return y;
  }

  /// Returns the bottom of the table's border. A table's height is only ever a minimum.
  Px place_rows(Px top, Px captions) {
    for (const TableGrid::Cell& cell : grid_.cells)
      cell_widths_.push_back(std::abs(lines_.tracks.x[cell.column + cell.column_span - 1].max -
                                      lines_.tracks.x[cell.column].min));
    rows_ = measure_rows(context_, grid_, cell_widths_, inner_width_);
    const Px around = sum(model_.frame, Axis::y) + spacing(Axis::y, grid_.rows.size());
    const Px least = std::accumulate(rows_.heights.begin(), rows_.heights.end(), around);
    out_.content_height = least + captions;
    const Px height = std::max(
        least, in_.has_fixed_height() ? in_.height - captions : model_.used_height(in_.width, least));
    stretch_rows(grid_, rows_, height - around);

    Px y = top + model_.frame.top + (grid_.rows.empty() ? 0 : grid_.spacing.y), hidden = 0;
    for (const TableGrid::RowGroup& group : grid_.row_groups) {
      group_tops_.push_back(y);
      for (std::uint32_t row = group.first_row; row < group.end_row; ++row) {
        const bool is_hidden = is_collapsed(group.box) || is_collapsed(grid_.rows[row].box);
        lines_.tracks.y.push_back({y, is_hidden ? y : y + rows_.heights[row]});
        (is_hidden ? hidden : y) += rows_.heights[row] + grid_.spacing.y;
      }
    }
    return top + height - hidden;
  }

  Fragment& new_part(Size size) {
    Fragment& part = context_.new_part();
    part.width = size.width;
    part.height = size.height;
    return part;
  }

  void place_part(LayoutBox& box, Fragment& part, Layout& parent, Point corner) {
    add_absolute_children(box, part);
    collect_leaks(box, part);
    BoxModel(context_, box, ContainingBlock{row_width_}).place(parent, part, corner);
  }

  /// Returns false if only the size is wanted, and a cell would need a new layout.
  bool place_row_groups() {
    for (std::size_t i = 0; i < grid_.row_groups.size(); ++i) {
      const TableGrid::RowGroup& group = grid_.row_groups[i];
      const Px top = group_tops_[i];
      Fragment& part = new_part(
          {row_width_, group.end_row > group.first_row ? lines_.tracks.y[group.end_row - 1].max - top : 0});
      for (std::uint32_t row = group.first_row; row < group.end_row; ++row) {
        if (!place_row(row, part, top)) return false;
      }
      place_part(*group.box, part, out_, {row_left_, top});
    }
    return true;
  }

  bool place_row(std::uint32_t index, Layout& group, Px group_top) {
    const TableGrid::Row& row = grid_.rows[index];
    const auto [top, bottom] = lines_.tracks.y[index];
    Fragment& part = new_part({row_width_, bottom - top});
    part.children.reserve(row.end_cell - row.first_cell);
    Px bottom_inset = unlimited;
    for (std::uint32_t i = row.first_cell; i < row.end_cell; ++i) {
      LayoutBox& cell = *grid_.cells[i].box;
      const Rect rect = lines_.rect(grid_.cells[i]);
      if ((rect.height == 0 && rows_.heights[index] > 0) ||
          is_collapsed(grid_.columns[grid_.cells[i].column].box))
        continue;
      // Percentages inside a cell resolve only if it has a height, or the table's has stretched it (3.10.2).
      BoxModel model(context_, cell, ContainingBlock{inner_width_});
      const bool is_definite = model.height_of(cell.style->height) ||
                               (model_.specified_height() && rect.height > rows_.content_heights[i]);
      model.set_height(is_definite ? HeightFrom::parent : HeightFrom::parent_indefinite, rect.height);
      Constraints constraints = model.constraints(Query::layout, rect.width);
      constraints.content_shift = rows_.content_shifts[i];
      Fragment* fragment = context_.lay_out_for(in_.query, cell, constraints);
      if (fragment == nullptr) return false;
      model.place(part, *fragment, {rect.x - row_left_, 0});
      bottom_inset = std::min(bottom_inset, model.frame.bottom);
    }
    place_part(*row.box, part, group, {0, top - group_top});

    out_.last_baseline = top + rows_.baselines[index].value_or(std::max(0.0, bottom - top - bottom_inset));
    if (index == 0) out_.first_baseline = out_.inline_baseline = out_.last_baseline;
    return true;
  }

  /// Columns paint through the table, and have boxes only so that they have rectangles.
  void place_column_boxes() {
    const auto count = static_cast<std::uint32_t>(grid_.columns.size()),
               rows = static_cast<std::uint32_t>(grid_.rows.size());
    const auto for_each_run = [&](std::uint32_t first, std::uint32_t last,
                                  LayoutBox* TableGrid::Column::* member, const auto& visit) {
      for (std::uint32_t begin = first, end = first + 1; begin < last && rows > 0; begin = end++) {
        while (end < last && grid_.columns[end].*member == grid_.columns[begin].*member) ++end;
        visit(grid_.columns[begin].*member, begin, end, lines_.rect(begin, end - begin, 0, rows));
      }
    };
    for_each_run(0, count, &TableGrid::Column::group,
                 [&](LayoutBox* group, std::uint32_t first, std::uint32_t last, const Rect& outer) {
                   Fragment* part = group != nullptr ? &new_part(outer.size()) : nullptr;
                   for_each_run(first, last, &TableGrid::Column::box,
                                [&](LayoutBox* column, std::uint32_t, std::uint32_t, const Rect& rect) {
                                  if (column == nullptr) return;
                                  place_part(*column, new_part(rect.size()), part != nullptr ? *part : out_,
                                             rect.origin() - (part != nullptr ? outer.origin() : Point{}));
                                });
                   if (part != nullptr) place_part(*group, *part, out_, outer.origin());
                 });
  }

  Context& context_;
  LayoutBox& box_;
  const Constraints& in_;
  Layout& out_;
  const TableGrid& grid_;
  const BoxModel model_;
  const std::vector<ColumnMeasure> columns_;
  TableLines lines_;
  Px inner_width_ = 0, row_left_ = 0, row_width_ = 0;
  std::vector<Px> cell_widths_, group_tops_;
  RowHeights rows_;
};

}  // namespace

void lay_out_table(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  TableLayout layout(context, box, in, out);
  if (in.query == Query::widths) {
    layout.find_widths();
  } else {
    layout.run();
  }
}

}  // namespace smalti::layout
