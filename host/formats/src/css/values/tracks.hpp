// The value types of CSS Grid 1.
#pragma once

#include <smalti/layout/grid_style.hpp>

#include "css/values/values.hpp"

namespace smalti::formats {

std::optional<TrackSize> accept_track_size(Scanner& in);
/// `[a b]`. Appends them, and returns whether there were brackets.
bool accept_line_names(Scanner& in, std::vector<std::string>& names);
/// The value of `grid-template-columns`.
std::vector<TrackGroup> read_track_list(Scanner& in);
/// The value of `grid-auto-columns`.
std::vector<TrackSize> read_track_sizes(Scanner& in);

GridLine read_grid_line(Scanner& in);

/// Sets the areas of `grid` from the strings of `grid-template-areas`.
void set_areas(const std::vector<std::string>& rows, GridTemplate& grid);

}  // namespace smalti::formats
