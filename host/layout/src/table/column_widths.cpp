#include "table/column_widths.hpp"

#include <numeric>

namespace smalti::layout {
namespace {

/// Browsers' stand-in for the infinite width that percentages can ask for.
constexpr Px widest_table = 1'000'000;

/// A length that mixes a percentage with pixels counts as `auto`.
double percent_of(const Dimension& size) {
  if (size.kind != Dimension::fixed || size.length != percent(size.length.percent)) return 0;
  return std::clamp(size.length.percent, 0.0, 1e6);
}

MaybePx fixed_width(const BoxModel& model, const Dimension& size) {
  return size.kind == Dimension::fixed ? model.width_of(size) : std::nullopt;
}

/// 3.8.2.
ColumnMeasure measure_cell(Context& context, LayoutBox& cell, bool is_fixed_table) {
  const BoxModel model(context, cell, ContainingBlock{});
  const LayoutStyle& style = *cell.style;
  const MinMax content = is_fixed_table ? MinMax{} : model.content_widths();
  const MinMax limits{fixed_width(model, style.min_width).value_or(0),
                      fixed_width(model, style.max_width).value_or(unlimited)};
  const MaybePx width = fixed_width(model, style.width);

  ColumnMeasure measure{.min = is_fixed_table ? 0 : limits.clamp(content.min),
                        .percent = percent_of(style.width),
                        .is_constrained = width.has_value()};
  measure.max = std::max(measure.min, limits.clamp(width.value_or(content.max)));
  if (const double most = percent_of(style.max_width); most > 0)
    measure.percent = std::min(measure.percent, most);
  if (is_fixed_table && measure.percent > 0 && style.box_sizing == BoxSizing::content_box)
    measure.percent_frame = sum(model.frame, Axis::x);
  return measure;
}

ColumnMeasure measure_column_element(Context& context, const TableGrid::Column& column) {
  const bool has_own = column.box != nullptr && column.box->style->width.kind == Dimension::fixed;
  LayoutBox* box = has_own || column.group == nullptr ? column.box : column.group;
  if (box == nullptr) return {};
  const BoxModel model(context, *box, ContainingBlock{});
  const MaybePx width = fixed_width(model, box->style->width);
  const Px least = fixed_width(model, box->style->min_width).value_or(0);
  return {least, std::max(least, width.value_or(0)), percent_of(box->style->width), 0, width.has_value()};
}

/// In a constrained column, only cells with a width of their own can raise the max-content width.
void encompass(ColumnMeasure& column, const ColumnMeasure& cell) {
  column.min = std::max(column.min, cell.min);
  if (cell.is_constrained && !column.is_constrained) {
    column.max = cell.max;
  } else if (cell.is_constrained == column.is_constrained) {
    column.max = std::max(column.max, cell.max);
  }
  column.max = std::max(column.max, column.min);
  column.is_constrained = column.is_constrained || cell.is_constrained;
  if (cell.percent > column.percent) {
    column.percent = cell.percent;
    column.percent_frame = cell.percent_frame;
  }
}

/// 3.8.3, for a cell that spans several columns.
void spread_auto(std::span<ColumnMeasure> columns, const ColumnMeasure& cell, Px spacing) {
  double percent_left = cell.percent, others_max = 0, others = 0;
  for (const ColumnMeasure& column : columns) {
    percent_left -= column.percent;
    others += column.percent == 0 ? 1 : 0;
    others_max += column.percent == 0 ? column.max : 0;
  }
  for (ColumnMeasure& column : columns) {
    if (percent_left > 0 && column.percent == 0)
      column.percent = percent_left * (others_max > 0 ? column.max / others_max : 1 / others);
  }
  const std::vector<Px> least = distribute_auto(columns, std::max(0.0, cell.min - spacing));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    columns[i].min = std::max(columns[i].min, least[i]);
    columns[i].max = std::max(columns[i].max, columns[i].min);
  }
  const std::vector<Px> most = distribute_auto(columns, std::max(0.0, cell.max - spacing));
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i].max = std::max(columns[i].max, most[i]);
}

/// In a fixed table, a cell of the first row sizes those of its columns that have no width yet.
void spread_fixed(std::span<ColumnMeasure> columns, const ColumnMeasure& cell, Px spacing) {
  const auto count = static_cast<double>(columns.size());
  const Px share = to_units(std::max(0.0, cell.max - spacing) / count);
  for (ColumnMeasure& column : columns) {
    if (column.is_auto())
      column = {0, share, cell.percent / count, count == 1 ? cell.percent_frame : 0, cell.is_constrained};
  }
}

Px total_of(const std::vector<Px>& widths) {
  return std::accumulate(widths.begin(), widths.end(), 0.0);
}

Px percent_width(const ColumnMeasure& column, Px whole) {
  return std::max(column.min, to_units(column.percent * whole / 100) + column.percent_frame);
}

}  // namespace

std::vector<ColumnMeasure> measure_columns(Context& context, const TableGrid& grid) {
  std::vector<ColumnMeasure> columns;
  columns.reserve(grid.columns.size());
  for (const TableGrid::Column& column : grid.columns)
    columns.push_back(measure_column_element(context, column));

  std::vector<const TableGrid::Cell*> spanning;
  for (const TableGrid::Cell& cell : grid.cells) {
    if (grid.is_fixed && cell.row > 0) break;
    if (grid.is_fixed || cell.column_span > 1) {
      spanning.push_back(&cell);
    } else {
      encompass(columns[cell.column], measure_cell(context, *cell.box, false));
    }
  }
  std::ranges::stable_sort(
      spanning, {}, [](const TableGrid::Cell* cell) { return std::pair(cell->column_span, cell->column); });
  for (const TableGrid::Cell* cell : spanning) {
    context.poll();
    (grid.is_fixed ? spread_fixed : spread_auto)(std::span(columns).subspan(cell->column, cell->column_span),
                                                 measure_cell(context, *cell->box, grid.is_fixed),
                                                 grid.spacing.x * (cell->column_span - 1));
  }

  double percent_left = 100;
  for (ColumnMeasure& column : columns) {
    if (grid.is_fixed) {
      if (column.is_constrained && column.percent == 0) column.min = column.max;
    } else {
      column.percent = std::min(column.percent, percent_left);
      percent_left -= column.percent;
    }
  }
  return columns;
}

// 3.9.1.
MinMax columns_widths(std::span<const ColumnMeasure> columns, bool honours_percentages) {
  MinMax widths;
  double percents = 0, for_percents = 0;
  Px others = 0;
  for (const ColumnMeasure& column : columns) {
    widths = {widths.min + column.min, widths.max + column.max};
    percents += column.percent;
    if (column.percent > 0) {
      for_percents = std::max(for_percents, column.max * 100 / column.percent);
    } else {
      others += column.max;
    }
  }
  if (honours_percentages && percents > 0) {
    if (others > 0)
      for_percents = std::max(for_percents, percents < 100 ? others * 100 / (100 - percents) : unlimited);
    widths.max = std::max(widths.max, to_units(std::min(for_percents, widest_table)));
  }
  return widths;
}

// 3.9.3. The width lies between two of four sizing guesses, and each column as far between its own two.
std::vector<Px> distribute_auto(std::span<const ColumnMeasure> columns, Px width) {
  enum Guess : std::uint8_t { min_content, min_percentage, min_specified, max_content };
  const auto guess = [&](int which, const ColumnMeasure& column) {
    if (column.percent > 0) return which >= min_percentage ? percent_width(column, width) : column.min;
    return which >= (column.is_constrained ? min_specified : max_content) ? column.max : column.min;
  };
  std::vector<Px> widths(columns.size());
  for (int which = min_content; which <= max_content; ++which) {
    Px total = 0;
    for (const ColumnMeasure& column : columns) total += guess(which, column);
    if (which > min_content && total > width) {
      add_shares(widths, width - total_of(widths),
                 [&](std::size_t i) { return guess(which, columns[i]) - guess(which - 1, columns[i]); });
      return widths;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) widths[i] = guess(which, columns[i]);
    if (total >= width) return widths;
  }

  // 3.9.3.2. Excess width goes to the first of these kinds of column that there is.
  const Px excess = width - total_of(widths);
  const auto give = [&](const auto& weight) {
    return add_shares(widths, excess, [&](std::size_t i) -> double { return weight(columns[i]); });
  };
  if (give([](const ColumnMeasure& c) { return c.is_auto() ? c.max : 0; })) return widths;
  if (give([](const ColumnMeasure& c) { return c.is_auto(); })) return widths;
  if (give([](const ColumnMeasure& c) { return c.percent == 0 ? c.max : 0; })) return widths;
  if (give([](const ColumnMeasure& c) { return c.percent == 0; })) return widths;
  give([](const ColumnMeasure& c) { return c.percent; });
  return widths;
}

// Lengths are served first, then percentages, and the other columns share the rest equally (CSS 2, 17.5.2.1).
std::vector<Px> distribute_fixed(std::span<const ColumnMeasure> columns, Px width) {
  std::vector<Px> widths(columns.size());
  const auto give = [&](Px extra, const auto& weight) {
    return add_shares(widths, std::max(0.0, extra),
                      [&](std::size_t i) -> double { return weight(columns[i]); });
  };
  const auto length = [](const ColumnMeasure& c) { return c.is_constrained && c.percent == 0 ? c.max : 0; };
  const auto percentage = [width](const ColumnMeasure& c) {
    return c.percent > 0 ? percent_width(c, width) : 0;
  };
  Px lengths = 0, percentages = 0;
  for (const ColumnMeasure& column : columns) {
    lengths += length(column);
    percentages += percentage(column);
  }
  const bool has_auto = std::ranges::any_of(columns, &ColumnMeasure::is_auto);
  give(has_auto ? lengths : std::max(lengths, width - percentages), length);
  const Px rest = width - total_of(widths);
  give(has_auto ? std::min(percentages, rest) : rest, percentage);
  give(width - total_of(widths), [has_auto](const ColumnMeasure& c) { return c.is_auto() || !has_auto; });
  return widths;
}

}  // namespace smalti::layout
