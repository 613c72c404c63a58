#include "grid/explicit_tracks.hpp"

#include <cmath>

namespace smalti::layout {
namespace {

int clamped_line(std::int64_t line) {
  return static_cast<int>(std::clamp<std::int64_t>(line, -max_grid_line, max_grid_line));
}

int span_length(const GridLine& line) {
  return line.span ? std::max(1, clamped_line(line.number)) : 1;
}

/// 7.2.3.2.
std::uint64_t auto_repetitions(const std::vector<TrackGroup>& groups, const TrackGroup& repeated,
                               MaybePx size, const MinMax& limits, Px gap) {
  const bool has_maximum = size || limits.max < unlimited;
  const Px room = size.value_or(has_maximum ? std::max(limits.min, limits.max) : limits.min);
  const auto extent_of = [&](const TrackGroup& group, Px least) {
    Px total = 0;
    for (const TrackSize& track : group.tracks) {
      const auto fixed = [room](const TrackBreadth& breadth) {
        return breadth.kind == TrackBreadth::Kind::length ? resolve(breadth.length, room) : 0;
      };
      total += std::max({fixed(track.min), fixed(track.max), least}) + gap;
    }
    return total;
  };
  Px rest = room + gap;
  for (const TrackGroup& group : groups) {
    if (&group != &repeated) rest -= extent_of(group, 0) * group.count;
  }
  const double count = rest / std::max(1.0, extent_of(repeated, 1));
  return static_cast<std::uint64_t>(
      std::clamp<double>(has_maximum ? count : std::ceil(count), 1, max_grid_line));
}

}  // namespace

ExplicitTracks::ExplicitTracks(Shared<GridTemplate> grid, Axis axis, MaybePx size, const MinMax& limits,
                               Px gap)
    : grid_(std::move(grid)), implicit_(axis == Axis::x ? &grid_->auto_columns : &grid_->auto_rows) {
  const std::vector<TrackGroup>& groups = axis == Axis::x ? grid_->columns : grid_->rows;
  for (const TrackGroup& group : groups) {
    if (group.repeat == TrackGroup::Repeat::count || std::exchange(repeats_automatically_, true)) {
      append(group, group.count);
      continue;
    }
    auto_fit_begin_ = static_cast<int>(sizes_.size());
    append(group, auto_repetitions(groups, group, size, limits, gap));
    if (group.repeat == TrackGroup::Repeat::auto_fit) auto_fit_end_ = static_cast<int>(sizes_.size());
  }

  count_ = std::max(static_cast<int>(sizes_.size()),
                    clamped_line(axis == Axis::x ? grid_->area_columns : grid_->area_rows));
  for (const GridArea& area : grid_->areas) {
    const int end = clamped_line(axis == Axis::x ? area.column_end : area.row_end);
    name_line(area.name + "-start", clamped_line(axis == Axis::x ? area.column_start : area.row_start));
    name_line(area.name + "-end", end);
    count_ = std::max(count_, end);
  }
}

void ExplicitTracks::append(const TrackGroup& group, std::uint64_t repetitions) {
  if (group.tracks.empty()) repetitions = 1;
  for (; repetitions > 0 && sizes_.size() < max_grid_line; --repetitions) {
    for (std::size_t i = 0; i <= group.tracks.size(); ++i) {
      if (i < group.line_names.size()) {
        for (const std::string& name : group.line_names[i]) name_line(name, static_cast<int>(sizes_.size()));
      }
      if (i == group.tracks.size() || sizes_.size() == max_grid_line) break;
      sizes_.push_back(&group.tracks[i]);
    }
  }
}

void ExplicitTracks::name_line(const std::string& name, int line) {
  std::vector<int>& lines = names_[name];
  if (const auto place = std::ranges::lower_bound(lines, line); place == lines.end() || *place != line)
    lines.insert(place, line);
}

const TrackSize& ExplicitTracks::size_of(int track) const {
  static const TrackSize automatic;
  const auto given = static_cast<int>(sizes_.size()), cycle = static_cast<int>(implicit_->size());
  if (track >= 0 && track < given) return *sizes_[track];
  if (cycle == 0) return automatic;
  return (*implicit_)[track < 0 ? cycle - 1 - (-track - 1) % cycle : (track - given) % cycle];
}

const std::vector<int>& ExplicitTracks::lines_named(const std::string& name) const {
  static const std::vector<int> none;
  const auto found = names_.find(name);
  return found == names_.end() ? none : found->second;
}

// Where there are too few lines of a name, every implicit line counts as having it.
int ExplicitTracks::line_of(const GridLine& line, const char* area_suffix) const {
  int number = clamped_line(line.number);
  if (line.name.empty()) return number > 0 ? number - 1 : count_ + 1 + number;
  if (number == 0) {
    if (const std::vector<int>& edges = lines_named(line.name + area_suffix); !edges.empty())
      return edges.front();
    number = 1;
  }
  const std::vector<int>& lines = lines_named(line.name);
  const auto known = static_cast<int>(lines.size());
  if (number > 0) return number <= known ? lines[number - 1] : count_ + number - known;
  return -number <= known ? lines[known + number] : known + number;
}

int ExplicitTracks::line_past(int from, const GridLine& span, int direction) const {
  const int length = span_length(span);
  if (!span.span || span.name.empty()) return from + direction * length;
  const std::vector<int>& lines = lines_named(span.name);
  if (direction > 0) {
    const auto next = std::ranges::upper_bound(lines, from);
    const auto known = static_cast<int>(lines.end() - next);
    return length <= known ? next[length - 1] : std::max(from, count_) + length - known;
  }
  const auto known = static_cast<int>(std::ranges::lower_bound(lines, from) - lines.begin());
  return length <= known ? lines[known - length] : std::min(from, 0) - (length - known);
}

LineSpan ExplicitTracks::resolve(const GridLine& start, const GridLine& end) const {
  if (!is_definite(start) && !is_definite(end)) {
    const GridLine& span = start.span ? start : end;
    return {std::nullopt, span.name.empty() ? span_length(span) : 1};
  }
  int first = is_definite(start) ? line_of(start, "-start") : 0;
  int last = is_definite(end) ? line_of(end, "-end") : line_past(first, end, 1);
  if (!is_definite(start)) first = line_past(last, start, -1);
  if (first > last) std::swap(first, last);
  first = std::clamp(first, -max_grid_line, max_grid_line - 1);
  return {first, std::max(1, clamped_line(last) - first)};
}

}  // namespace smalti::layout
