// The widths of a table's columns: CSS Tables 3, 3.8 and 3.9.
#pragma once

#include "core/box_model.hpp"
#include "table/table_grid.hpp"

namespace smalti::layout {

/// What a cell or a column asks for.
struct ColumnMeasure {
  Px min = 0, max = 0;
  /// Zero for none.
  double percent = 0;
  /// In a fixed table, what a cell's borders and padding add to its percentage.
  Px percent_frame = 0;
  /// It has a width that is a length.
  bool is_constrained = false;

  bool is_auto() const { return percent == 0 && !is_constrained; }
};

std::vector<ColumnMeasure> measure_columns(Context& context, const TableGrid& grid);

/// The min-content and max-content widths of the columns together, without the spacing. With
/// `honours_percentages`, the second is wide enough for each column to be its percentage of it.
MinMax columns_widths(std::span<const ColumnMeasure> columns, bool honours_percentages);

/// Widths that add up to `width`, unless their minimums are more.
std::vector<Px> distribute_auto(std::span<const ColumnMeasure> columns, Px width);
std::vector<Px> distribute_fixed(std::span<const ColumnMeasure> columns, Px width);

/// Adds shares of `extra` to the sizes, in proportion to `weight(index)`. False if all weights are zero.
template <class Weight>
bool add_shares(std::span<Px> sizes, Px extra, const Weight& weight) {
  double total = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) total += weight(i);
  if (!(total > 0)) return false;
  Px rest = extra;
  std::size_t last = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const double own = weight(i);
    if (!(own > 0)) continue;
    const Px share = to_units(extra * own / total);
    sizes[last = i] += share;
    rest -= share;
  }
  sizes[last] += rest;
  return true;
}

}  // namespace smalti::layout
