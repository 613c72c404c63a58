// CSS Grid 1, 8.5. The spec speaks of rows and columns for `grid-auto-flow: row`. Here the *major* axis is
// the one that grows, and the *minor* one is that along which the cursor runs.
#include <map>

#include "grid/grid_item.hpp"

namespace smalti::layout {
namespace {

/// Automatic placement can pass `max_grid_line`, as it does in a long list, but not this.
constexpr int max_implicit_tracks = 1'000'000;

/// For each major track, the sorted and disjoint runs of cells that are taken.
class Occupancy {
 public:
  void take(TrackRange major, TrackRange minor) {
    if (tracks_.size() < static_cast<std::size_t>(major.end)) tracks_.resize(major.end);
    for (int track = major.begin; track < major.end; ++track) {
      std::vector<TrackRange>& runs = tracks_[track];
      const auto first = std::ranges::lower_bound(runs, minor.begin, {}, &TrackRange::end);
      const auto last = std::ranges::upper_bound(runs, minor.end, {}, &TrackRange::begin);
      if (first == last) {
        runs.insert(first, minor);
      } else {
        *first = {std::min(minor.begin, first->begin), std::max(minor.end, (last - 1)->end)};
        runs.erase(first + 1, last);
      }
    }
  }

  /// The first minor line, from `from` on, at which an item of this length overlaps nothing.
  int first_free(TrackRange major, int from, int length) const {
    const int end = std::min(major.end, static_cast<int>(tracks_.size()));
    for (int track = major.begin; track < end;) {
      const auto run = std::ranges::upper_bound(tracks_[track], from, {}, &TrackRange::end);
      if (run == tracks_[track].end() || run->begin >= from + length) {
        ++track;
      } else {
        from = run->end;
        track = major.begin;
      }
    }
    return from;
  }

 private:
  std::vector<std::vector<TrackRange>> tracks_;
};

class Placer {
 public:
  Placer(Context& context, std::span<GridItem> items, const GridTemplate& grid)
      : context_(context),
        items_(items),
        major_(grid.flow_by_column ? Axis::x : Axis::y),
        minor_(other(major_)),
        dense_(grid.dense) {}

  PerAxis<GridExtent> run(const ExplicitTracks& columns, const ExplicitTracks& rows) {
    resolve_lines(columns, rows);
    // 1. Position anything that is not auto-positioned.
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (spans_[i].x.start && spans_[i].y.start) put(i, *spans_[i][major_].start, *spans_[i][minor_].start);
    }
    place_locked_items();
    // 3. Determine the columns in the implicit grid.
    for (const PerAxis<LineSpan>& span : spans_)
      extent_[minor_].count =
          std::max(extent_[minor_].count, span[minor_].start.value_or(0) + span[minor_].length);
    place_remaining_items();
    return extent_;
  }

 private:
  void resolve_lines(const ExplicitTracks& columns, const ExplicitTracks& rows) {
    spans_.reserve(items_.size());
    for (const GridItem& item : items_) {
      const GridPlacement& given = *item.box->style->grid_placement;
      spans_.push_back({columns.resolve(given.column_start, given.column_end),
                        rows.resolve(given.row_start, given.row_end)});
    }
    for (const Axis axis : {Axis::x, Axis::y}) {
      int before = 0;
      for (const PerAxis<LineSpan>& span : spans_) before = std::max(before, -span[axis].start.value_or(0));
      for (PerAxis<LineSpan>& span : spans_) {
        if (span[axis].start) *span[axis].start += before;
      }
      extent_[axis] = {before + (axis == Axis::x ? columns : rows).count(), before};
    }
  }

  TrackRange major_range(std::size_t item, int start) const {
    return {start, start + spans_[item][major_].length};
  }

  void put(std::size_t item, int major, int minor) {
    context_.poll();
    PerAxis<TrackRange>& area = items_[item].area;
    for (const Axis axis : {major_, minor_}) {
      const int start = std::min(axis == major_ ? major : minor, max_implicit_tracks - 1);
      area[axis] = {start, std::min(start + spans_[item][axis].length, max_implicit_tracks)};
      extent_[axis].count = std::max(extent_[axis].count, area[axis].end);
    }
    taken_.take(area[major_], area[minor_]);
  }

  /// 2. Process the items locked to a given row.
  void place_locked_items() {
    std::unordered_map<int, int> cursors;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (!spans_[i][major_].start || spans_[i][minor_].start) continue;
      const int major = *spans_[i][major_].start;
      int& cursor = cursors[major];
      put(i, major, taken_.first_free(major_range(i, major), dense_ ? 0 : cursor, spans_[i][minor_].length));
      cursor = items_[i].area[minor_].end;
    }
  }

  /// 4. Position the remaining grid items.
  void place_remaining_items() {
    // Cells are only ever taken, so a dense search can start where the last one for the same shape ended.
    std::map<std::tuple<std::optional<int>, int, int>, int> dense_starts;
    int major = 0, minor = 0;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (spans_[i][major_].start) continue;
      const auto [fixed_start, length] = spans_[i][minor_];
      int* dense_start = dense_ ? &dense_starts[{fixed_start, length, spans_[i][major_].length}] : nullptr;
      if (dense_start != nullptr) {
        major = *dense_start;
        minor = 0;
      }
      if (fixed_start && *fixed_start < minor) ++major;
      for (;; ++major, minor = 0) {
        context_.poll();
        minor = taken_.first_free(major_range(i, major), fixed_start.value_or(minor), length);
        if (fixed_start ? minor == *fixed_start : minor + length <= extent_[minor_].count) break;
      }
      put(i, major, minor);
      if (dense_start != nullptr) *dense_start = major;
      minor += length;
    }
  }

  Context& context_;
  const std::span<GridItem> items_;
  const Axis major_, minor_;
  const bool dense_;
  /// Their lines count from the implicit grid's first.
  std::vector<PerAxis<LineSpan>> spans_;
  PerAxis<GridExtent> extent_;
  Occupancy taken_;
};

}  // namespace

PerAxis<GridExtent> place_grid_items(Context& context, std::span<GridItem> items, const GridTemplate& grid,
                                     const ExplicitTracks& columns, const ExplicitTracks& rows) {
  return Placer(context, items, grid).run(columns, rows);
}

}  // namespace smalti::layout
