// The properties of CSS Grid Layout 1, as computed values.
#pragma once

#include <smalti/box_image.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace smalti {

/// One side of a track's `minmax()`.
struct TrackBreadth {
  enum class Kind : std::uint8_t { automatic, length, fraction, min_content, max_content, fit_content };

  Kind kind = Kind::automatic;
  /// For `length`, and the argument of `fit_content`.
  Length length;
  /// For `fraction`: the number of `fr`.
  double fraction = 0;

  friend bool operator==(const TrackBreadth&, const TrackBreadth&) = default;
};

/// `minmax(min, max)`. By default it is `auto`. Only `max` can be a fraction or `fit_content`.
struct TrackSize {
  TrackBreadth min, max;

  static TrackSize fixed(const Length& length) {
    return {{TrackBreadth::Kind::length, length}, {TrackBreadth::Kind::length, length}};
  }
  static TrackSize fr(double fraction) { return {{}, {TrackBreadth::Kind::fraction, {}, fraction}}; }

  friend bool operator==(const TrackSize&, const TrackSize&) = default;
};

/// A `repeat()`, or a run of tracks that is not repeated.
struct TrackGroup {
  enum class Repeat : std::uint8_t { count, auto_fill, auto_fit };

  std::vector<TrackSize> tracks;
  /// `line_names[i]` names the line before track i, and `line_names[tracks.size()]` the one after the last.
  /// It may be shorter than that.
  std::vector<std::vector<std::string>> line_names;
  std::uint32_t count = 1;
  /// Only the first group of a list that repeats automatically does so.
  Repeat repeat = Repeat::count;

  friend bool operator==(const TrackGroup&, const TrackGroup&) = default;
};

/// A rectangle of `grid-template-areas`. Its lines count from 0.
struct GridArea {
  std::string name;
  std::uint32_t row_start = 0, row_end = 1, column_start = 0, column_end = 1;

  friend bool operator==(const GridArea&, const GridArea&) = default;
};

/// The properties of a grid container.
struct GridTemplate {
  std::vector<TrackGroup> columns, rows;
  std::vector<GridArea> areas;
  /// The size of `grid-template-areas`, with its unnamed cells.
  std::uint32_t area_rows = 0, area_columns = 0;
  /// `grid-auto-columns` and `grid-auto-rows`. Empty for `auto`.
  std::vector<TrackSize> auto_columns, auto_rows;
  /// `grid-auto-flow`.
  bool flow_by_column = false, dense = false;

  friend bool operator==(const GridTemplate&, const GridTemplate&) = default;
};

/// A value of `grid-row-start` and the like. By default it is `auto`.
struct GridLine {
  /// A line, counted from 1 or back from -1, or the length of a span. 0 if there is only a name.
  std::int32_t number = 0;
  bool span = false;
  std::string name;

  friend bool operator==(const GridLine&, const GridLine&) = default;
};

/// The properties of a grid item.
struct GridPlacement {
  GridLine row_start, row_end, column_start, column_end;

  friend bool operator==(const GridPlacement&, const GridPlacement&) = default;
};

/// As in browsers, line numbers, spans and the number of explicit tracks are clamped to this.
inline constexpr std::int32_t max_grid_line = 10'000;

}  // namespace smalti
