// Grid containers and items.
#include "css/properties/layout_rows.hpp"
#include "css/values/tracks.hpp"

namespace smalti::formats {
namespace {

template <auto member>
using GridField = LayoutField<&LayoutStyle::grid, member>;
template <auto member>
using PlacementField = LayoutField<&LayoutStyle::grid_placement, member>;

GridTemplate& edit_grid(Style& style) {
  return style.layout.edit().grid.edit();
}

void parse_areas(Scanner& in, Style& style) {
  std::vector<std::string> rows;
  if (!in.accept("none")) {
    rows.push_back(
        in.need(in.accept_text(Token::Kind::string), "a row of names in quotes, such as \"head head\""));
    while (std::optional<std::string> row = in.accept_text(Token::Kind::string))
      rows.push_back(std::move(*row));
  }
  set_areas(rows, edit_grid(style));
}

void parse_auto_flow(Scanner& in, Style& style) {
  constexpr Keyword<bool> axes[] = {{"row", false}, {"column", true}};
  const bool starts_dense = in.accept("dense");
  const std::optional<bool> by_column = starts_dense ? in.accept(axes) : in.expect(axes);
  GridField<&GridTemplate::flow_by_column>::set(style, by_column.value_or(false));
  GridField<&GridTemplate::dense>::set(style, starts_dense || in.accept("dense"));
}

/// The form of `grid-template` with a string for each row.
void parse_drawn_template(Scanner& in, GridTemplate& grid) {
  std::vector<std::string> areas;
  TrackGroup& rows = grid.rows.emplace_back(TrackGroup{.line_names = {{}}});
  while (!in.at_end() && !in.at('/')) {
    accept_line_names(in, rows.line_names.back());
    areas.push_back(in.need(in.accept_text(Token::Kind::string), "a row of names in quotes"));
    rows.tracks.push_back(accept_track_size(in).value_or(TrackSize{}));
    accept_line_names(in, rows.line_names.emplace_back());
  }
  set_areas(areas, grid);
  if (in.accept('/')) grid.columns = read_track_list(in);
}

void parse_template(Scanner& in, Style& style) {
  Scanner ahead = in;
  std::vector<std::string> names;
  accept_line_names(ahead, names);
  GridTemplate& grid = edit_grid(style);
  if (ahead.peek().kind == Token::Kind::string) return parse_drawn_template(in, grid);
  grid.rows = read_track_list(in);
  if (grid.rows.empty() && in.at_end()) return;
  in.expect('/');
  grid.columns = read_track_list(in);
}

/// `auto-flow`, with `dense` before or after it, and then any sizes.
bool accept_auto_flow(Scanner& in, GridTemplate& grid, std::vector<TrackSize>& sizes) {
  const bool starts_dense = in.accept("dense");
  if (!in.accept("auto-flow")) {
    if (starts_dense) in.fail("auto-flow");
    return false;
  }
  grid.dense = starts_dense || in.accept("dense");
  if (!in.at_end() && !in.at('/')) sizes = read_track_sizes(in);
  return true;
}

void parse_grid(Scanner& in, Style& style) {
  Scanner ahead = in;
  while (!ahead.at_end() && !ahead.peek().is(Token::Kind::ident, "auto-flow")) ahead.take();
  if (ahead.at_end()) return parse_template(in, style);

  GridTemplate& grid = edit_grid(style);
  grid.flow_by_column = !accept_auto_flow(in, grid, grid.auto_rows);
  if (grid.flow_by_column) grid.rows = read_track_list(in);
  in.expect('/');
  if (!grid.flow_by_column) {
    grid.columns = read_track_list(in);
  } else if (!accept_auto_flow(in, grid, grid.auto_columns)) {
    in.fail("auto-flow");
  }
}

/// A line that is left out repeats `model` if that is only a name.
GridLine read_further_line(Scanner& in, const GridLine& model) {
  if (in.accept('/')) return read_grid_line(in);
  return model.number == 0 && !model.span ? model : GridLine{};
}

template <auto start, auto end>
void parse_line_pair(Scanner& in, Style& style) {
  GridPlacement& placement = style.layout.edit().grid_placement.edit();
  placement.*start = read_grid_line(in);
  placement.*end = read_further_line(in, placement.*start);
}

void parse_grid_area(Scanner& in, Style& style) {
  GridPlacement& placement = style.layout.edit().grid_placement.edit();
  placement.row_start = read_grid_line(in);
  placement.column_start = read_further_line(in, placement.row_start);
  placement.row_end = read_further_line(in, placement.row_start);
  placement.column_end = read_further_line(in, placement.column_start);
}

using AreaFields = Fields<GridField<&GridTemplate::areas>, GridField<&GridTemplate::area_rows>,
                          GridField<&GridTemplate::area_columns>>;
using FlowFields = Fields<GridField<&GridTemplate::flow_by_column>, GridField<&GridTemplate::dense>>;

constexpr PropertyRow grid_table[] = {
    shorthand("grid", "grid-template grid-auto-rows grid-auto-columns grid-auto-flow", parse_grid),
    shorthand("grid-template", "grid-template-rows grid-template-columns grid-template-areas",
              parse_template),
    longhand<GridField<&GridTemplate::rows>, read_track_list>("grid-template-rows", "none"),
    longhand<GridField<&GridTemplate::columns>, read_track_list>("grid-template-columns", "none"),
    longhand<AreaFields, parse_areas>("grid-template-areas", "none"),
    longhand<GridField<&GridTemplate::auto_rows>, read_track_sizes>("grid-auto-rows", "auto"),
    longhand<GridField<&GridTemplate::auto_columns>, read_track_sizes>("grid-auto-columns", "auto"),
    longhand<FlowFields, parse_auto_flow>("grid-auto-flow", "row"),

    shorthand("grid-area", "grid-row grid-column", parse_grid_area),
    shorthand("grid-row", "grid-row-start grid-row-end",
              parse_line_pair<&GridPlacement::row_start, &GridPlacement::row_end>),
    shorthand("grid-column", "grid-column-start grid-column-end",
              parse_line_pair<&GridPlacement::column_start, &GridPlacement::column_end>),
    longhand<PlacementField<&GridPlacement::row_start>, read_grid_line>("grid-row-start", "auto"),
    longhand<PlacementField<&GridPlacement::row_end>, read_grid_line>("grid-row-end", "auto"),
    longhand<PlacementField<&GridPlacement::column_start>, read_grid_line>("grid-column-start", "auto"),
    longhand<PlacementField<&GridPlacement::column_end>, read_grid_line>("grid-column-end", "auto"),
};

}  // namespace

std::span<const PropertyRow> grid_rows() {
  return grid_table;
}

}  // namespace smalti::formats
