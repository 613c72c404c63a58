#include "css/values/tracks.hpp"

#include <algorithm>
#include <unordered_map>

namespace smalti::formats {
namespace {

using Breadth = TrackBreadth::Kind;

std::optional<TrackBreadth> accept_breadth(Scanner& in) {
  constexpr Keyword<Breadth> keywords[] = {{"auto", Breadth::automatic},
                                           {"min-content", Breadth::min_content},
                                           {"max-content", Breadth::max_content}};
  if (const std::optional<Breadth> kind = in.accept(keywords)) return TrackBreadth{*kind};
  if (in.peek().is(Token::Kind::number, "fr")) {
    if (in.peek().number < 0) reject("a number of fr cannot be negative");
    return TrackBreadth{Breadth::fraction, {}, in.take().number};
  }
  const std::optional<Length> length = accept_length(in, Sign::not_negative);
  return length ? std::optional(TrackBreadth{Breadth::length, *length}) : std::nullopt;
}

std::optional<std::string> accept_line_name(Scanner& in) {
  for (const std::string_view reserved :
       {"span", "auto", "inherit", "initial", "unset", "revert", "default"}) {
    if (in.peek().is(Token::Kind::ident, reserved)) return std::nullopt;
  }
  return in.accept_text(Token::Kind::ident);
}

/// Sizes and line names, up to whatever is neither.
TrackGroup accept_tracks(Scanner& in) {
  TrackGroup group;
  for (;;) {
    if (std::vector<std::string> names; accept_line_names(in, names)) {
      group.line_names.resize(group.tracks.size());
      group.line_names.push_back(std::move(names));
    }
    const std::optional<TrackSize> size = accept_track_size(in);
    if (!size) return group;
    group.tracks.push_back(*size);
  }
}

/// What follows "repeat(".
TrackGroup read_repeat(Scanner& in) {
  constexpr Keyword<TrackGroup::Repeat> automatic[] = {{"auto-fill", TrackGroup::Repeat::auto_fill},
                                                       {"auto-fit", TrackGroup::Repeat::auto_fit}};
  const std::optional<TrackGroup::Repeat> repeat = in.accept(automatic);
  const std::int32_t count = repeat ? 1 : in.need(accept_integer(in), "a count, auto-fill or auto-fit");
  if (count < 1) reject("repeat() needs a count of at least 1");
  in.expect(',');
  TrackGroup group = accept_tracks(in);
  if (group.tracks.empty()) in.fail("a track size");
  in.expect(')');
  group.repeat = repeat.value_or(TrackGroup::Repeat::count);
  group.count = static_cast<std::uint32_t>(count);
  return group;
}

void check_auto_repeat(const std::vector<TrackGroup>& groups) {
  const auto count = std::ranges::count_if(
      groups, [](const TrackGroup& group) { return group.repeat != TrackGroup::Repeat::count; });
  if (count > 1) reject("only one repeat() can be auto-fill or auto-fit");
  const auto is_fixed = [](const TrackSize& size) {
    return size.min.kind == Breadth::length || size.max.kind == Breadth::length;
  };
  if (count == 1 && !std::ranges::all_of(groups, [&](const TrackGroup& group) {
        return std::ranges::all_of(group.tracks, is_fixed);
      }))
    reject("with auto-fill or auto-fit, every track needs a length, as in minmax(100px, 1fr)");
}

/// A run of dots is a cell without a name.
std::vector<std::string_view> split_cells(std::string_view row) {
  const auto is_name = [](char c) {
    return c == '-' || c == '_' || (c >= '0' && c <= '9') || (to_lower(c) >= 'a' && to_lower(c) <= 'z') ||
           (c & 0x80) != 0;
  };
  std::vector<std::string_view> cells;
  for (std::size_t begin = 0; (begin = row.find_first_not_of(" \t\r\n\f", begin)) != row.npos;) {
    const bool is_dots = row[begin] == '.';
    if (!is_dots && !is_name(row[begin]))
      reject(quoted(row.substr(begin, 1)) + " cannot be in the name of an area");
    std::size_t end = begin;
    while (end < row.size() && (is_dots ? row[end] == '.' : is_name(row[end]))) ++end;
    cells.push_back(is_dots ? std::string_view() : row.substr(begin, end - begin));
    begin = end;
  }
  return cells;
}

}  // namespace

std::optional<TrackSize> accept_track_size(Scanner& in) {
  TrackSize size;
  if (in.accept_function("minmax")) {
    size.min = in.need(accept_breadth(in), "a track size");
    if (size.min.kind == Breadth::fraction) reject("the minimum of minmax() cannot be in fr");
    in.expect(',');
    size.max = in.need(accept_breadth(in), "a track size");
  } else if (in.accept_function("fit-content")) {
    size.max = {Breadth::fit_content, read_length(in, Sign::not_negative)};
  } else {
    const std::optional<TrackBreadth> breadth = accept_breadth(in);
    if (!breadth) return std::nullopt;
    return TrackSize{breadth->kind == Breadth::fraction ? TrackBreadth{} : *breadth, *breadth};
  }
  in.expect(')');
  return size;
}

bool accept_line_names(Scanner& in, std::vector<std::string>& names) {
  if (!in.accept('[')) return false;
  while (!in.accept(']')) names.push_back(in.need(accept_line_name(in), "a line's name or ']'"));
  return true;
}

std::vector<TrackGroup> read_track_list(Scanner& in) {
  std::vector<TrackGroup> groups;
  if (in.accept("none")) return groups;
  if (in.peek().is(Token::Kind::ident, "subgrid") || in.peek().is(Token::Kind::ident, "masonry"))
    reject(quoted(in.spelling()) + " is not supported");
  for (;;) {
    if (TrackGroup plain = accept_tracks(in); !plain.tracks.empty() || !plain.line_names.empty())
      groups.push_back(std::move(plain));
    if (!in.accept_function("repeat")) break;
    groups.push_back(read_repeat(in));
  }
  if (std::ranges::all_of(groups, [](const TrackGroup& group) { return group.tracks.empty(); }))
    in.fail("a track size");
  check_auto_repeat(groups);
  return groups;
}

std::vector<TrackSize> read_track_sizes(Scanner& in) {
  std::vector<TrackSize> sizes{in.need(accept_track_size(in), "a track size")};
  while (const std::optional<TrackSize> size = accept_track_size(in)) sizes.push_back(*size);
  return sizes;
}

GridLine read_grid_line(Scanner& in) {
  if (in.accept("auto")) return {};
  std::optional<std::int32_t> number;
  std::optional<std::string> name;
  bool span = in.accept("span");
  while (accept_once(in, number, [](Scanner& s) { return accept_integer(s); }) ||
         accept_once(in, name, accept_line_name)) {
  }
  if (!number && !name) in.fail("a line's number or name");
  span = span || in.accept("span");
  if (number == 0) reject("lines count from 1, or back from -1");
  if (span && number && *number < 0) reject("a span cannot be negative");
  return {number.value_or(0), span, name.value_or("")};
}

void set_areas(const std::vector<std::string>& rows, GridTemplate& grid) {
  grid.areas.clear();
  grid.area_rows = grid.area_columns = 0;
  // For each name, its area's index and the number of its cells.
  std::unordered_map<std::string_view, std::pair<std::size_t, std::uint64_t>> found;
  for (const std::string& text : rows) {
    const std::vector<std::string_view> cells = split_cells(text);
    const std::uint32_t row = grid.area_rows++;
    if (row == 0) grid.area_columns = static_cast<std::uint32_t>(cells.size());
    if (cells.empty() || cells.size() != grid.area_columns)
      reject("every row of the areas needs the same number of cells, and at least one");
    for (std::uint32_t column = 0; column < cells.size(); ++column) {
      if (cells[column].empty()) continue;
      const auto [entry, is_new] = found.try_emplace(cells[column], grid.areas.size(), 0);
      if (is_new) grid.areas.push_back({std::string(cells[column]), row, row, column, column});
      GridArea& area = grid.areas[entry->second.first];
      area.row_end = row + 1;
      area.column_start = std::min(area.column_start, column);
      area.column_end = std::max(area.column_end, column + 1);
      ++entry->second.second;
    }
  }
  for (const GridArea& area : grid.areas) {
    if (found[area.name].second !=
        std::uint64_t{area.row_end - area.row_start} * (area.column_end - area.column_start))
      reject("the area " + formats::quoted(area.name) + " is not a rectangle");
  }
}

}  // namespace smalti::formats
