#pragma once

#include <smalti/layout/grid_style.hpp>
#include <smalti/shared.hpp>

#include <unordered_map>

#include "core/units.hpp"

namespace smalti::layout {

/// An item's place in one axis. Lines count from the explicit grid's first, which is 0.
struct LineSpan {
  /// Unset if it is placed automatically.
  std::optional<int> start;
  int length = 1;
};

/// One axis of the explicit grid (CSS Grid 1, 7), with its repetitions written out.
class ExplicitTracks {
 public:
  /// `size` is that of the content box, and `limits` are its limits.
  ExplicitTracks(Shared<GridTemplate> grid, Axis axis, MaybePx size, const MinMax& limits, Px gap);

  int count() const { return count_; }
  /// Also for an implicit track, before or after the explicit ones.
  const TrackSize& size_of(int track) const;
  bool collapses_if_empty(int track) const { return track >= auto_fit_begin_ && track < auto_fit_end_; }
  bool repeats_automatically() const { return repeats_automatically_; }

  /// 8.3, with its conflicts handled as 8.3.1 says.
  LineSpan resolve(const GridLine& start, const GridLine& end) const;

 private:
  void append(const TrackGroup& group, std::uint64_t repetitions);
  void name_line(const std::string& name, int line);
  const std::vector<int>& lines_named(const std::string& name) const;
  int line_of(const GridLine& line, const char* area_suffix) const;
  int line_past(int from, const GridLine& span, int direction) const;

  /// It owns the sizes.
  Shared<GridTemplate> grid_;
  const std::vector<TrackSize>* implicit_;
  std::vector<const TrackSize*> sizes_;
  /// In ascending order.
  std::unordered_map<std::string, std::vector<int>> names_;
  int count_ = 0, auto_fit_begin_ = 0, auto_fit_end_ = 0;
  bool repeats_automatically_ = false;
};

inline bool is_definite(const GridLine& line) {
  return !line.span && (line.number != 0 || !line.name.empty());
}

}  // namespace smalti::layout
