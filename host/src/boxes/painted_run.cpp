#include "boxes/painted_run.hpp"

#include <algorithm>

#include "display/display_chunk.hpp"

namespace smalti::detail {
namespace {

/// Appends lists to `joined`. A lone one is shared as it is, which saves a level of nesting.
class ListJoiner {
 public:
  void add(DisplayList& joined, const DisplayList& list) {
    if (list.empty()) return;
    if (joined.empty()) {
      joined = list;
      is_shared_ = true;
      return;
    }
    if (std::exchange(is_shared_, false)) add_list(joined, std::exchange(joined, {}));
    add_list(joined, list);
  }

 private:
  bool is_shared_ = false;
};

std::vector<ZLevel> join_levels(std::span<const PaintedRun* const> runs) {
  std::vector<const ZLevel*> sorted;
  for (const PaintedRun* run : runs) {
    for (const ZLevel& level : run->levels) sorted.push_back(&level);
  }
  std::ranges::stable_sort(sorted, {}, &ZLevel::z_index);
  std::vector<ZLevel> levels;
  ListJoiner joiner;
  for (const ZLevel* level : sorted) {
    if (levels.empty() || levels.back().z_index != level->z_index) levels.push_back({level->z_index});
    std::vector<Segment>& segments = levels.back().segments;
    for (const Segment& segment : level->segments) {
      if (segments.empty() || segments.back().escape != segment.escape) segments.push_back({segment.escape});
      joiner.add(segments.back().list, segment.list);
    }
  }
  return levels;
}

}  // namespace

void Descendants::add(const Descendants& more) {
  overflow = {hull(overflow.none, more.overflow.none), hull(overflow.absolute, more.overflow.absolute),
              hull(overflow.fixed, more.overflow.fixed)};
  has_blend = has_blend || more.has_blend;
  has_sticky = has_sticky || more.has_sticky;
}

Descendants Descendants::moved(Point by) const {
  return {{overflow.none.moved(by), overflow.absolute.moved(by), overflow.fixed.moved(by)},
          has_blend,
          has_sticky};
}

PaintedRun join(std::span<const PaintedRun* const> runs) {
  PaintedRun joined{.levels = join_levels(runs)};
  for (const Phase phase : all_phases) {
    ListJoiner joiner;
    for (const PaintedRun* run : runs) joiner.add(joined[phase], (*run)[phase]);
  }
  for (const PaintedRun* run : runs) {
    joined.descendants.add(run->descendants);
    joined.shadow_repeats += run->shadow_repeats;
    joined.inputs |= run->inputs;
  }
  return joined;
}

void add_list(DisplayList& to, const DisplayList& list, Point offset) {
  // A chunk of a scene takes about as much memory as this many items.
  constexpr std::uint64_t min_chunk_size = 5;
  if (list.chunk().flat_size() < min_chunk_size) {
    to.append(list, offset);
  } else {
    to.nest(list, offset);
  }
}

}  // namespace smalti::detail
