// CSS Grid 1, 11.5: resolving intrinsic track sizes. Step 2, for items that span one track, gives the same
// result as step 3 does, so both take one path. As in browsers, an `auto` minimum always takes the minimum
// contributions, also under a min-content or max-content constraint.
#include "grid/track_sizing.hpp"

namespace smalti::layout {
namespace {

/// The substeps of step 3.
enum class Phase : std::uint8_t {
  intrinsic_minimums,
  content_based_minimums,
  max_content_minimums,
  intrinsic_maximums,
  max_content_maximums,
};

bool grows_limits(Phase phase) {
  return phase >= Phase::intrinsic_maximums;
}

bool is_affected(const Track& track, Phase phase) {
  switch (phase) {
    case Phase::intrinsic_minimums: return track.has_intrinsic_min();
    case Phase::content_based_minimums:
      return track.has_intrinsic_min() && track.min_kind != Track::Kind::automatic;
    case Phase::max_content_minimums: return track.min_kind == Track::Kind::max_content;
    case Phase::intrinsic_maximums: return track.has_intrinsic_max();
    default: return track.has_max_content_max();
  }
}

Px affected_size(const Track& track, Phase phase) {
  return grows_limits(phase) && track.growth_limit < unlimited ? track.growth_limit : track.base_size;
}

class IntrinsicSizer {
 public:
  IntrinsicSizer(Context& context, std::span<Track> tracks, const TrackSpace& space)
      : context_(context), tracks_(tracks), axis_(space.axis), gap_(space.gap) {}

  void run(std::span<GridItem> items) {
    std::vector<GridItem*> inflexible, flexible;
    for (GridItem& item : items) {
      const std::span<Track> spanned = tracks_of(tracks_, item.area[axis_]);
      if (std::ranges::any_of(spanned, &Track::is_flexible)) {
        flexible.push_back(&item);
      } else if (std::ranges::any_of(spanned, &Track::has_intrinsic_min) ||
                 std::ranges::any_of(spanned, &Track::has_intrinsic_max)) {
        inflexible.push_back(&item);
      }
    }
    // 2 and 3. The items that span no flexible track, by increasing span.
    const auto span_of = [this](const GridItem* item) { return item->area[axis_].length(); };
    if (!std::ranges::is_sorted(inflexible, {}, span_of)) std::ranges::sort(inflexible, {}, span_of);
    for (auto first = inflexible.begin(); first != inflexible.end();) {
      const auto last = std::ranges::upper_bound(first, inflexible.end(), span_of(*first), {}, span_of);
      accommodate({first, last}, false);
      first = last;
    }
    // 4. Those that do, all together.
    accommodate(flexible, true);
    // 5.
    for (Track& track : tracks_) {
      if (track.growth_limit == unlimited) track.growth_limit = track.base_size;
    }
  }

 private:
  void accommodate(std::span<GridItem* const> group, bool only_flexible) {
    for (const Phase phase :
         {Phase::intrinsic_minimums, Phase::content_based_minimums, Phase::max_content_minimums,
          Phase::intrinsic_maximums, Phase::max_content_maximums}) {
      planned_.clear();
      for (GridItem* item : group) distribute_extra_space(*item, phase, only_flexible);
      for (Track* track : planned_) {
        const Px size = affected_size(*track, phase) + *std::exchange(track->planned_increase, std::nullopt);
        if (grows_limits(phase)) {
          track->is_infinitely_growable = phase == Phase::intrinsic_maximums &&
                                          track->growth_limit == unlimited && track->has_max_content_max();
          track->growth_limit = size;
        } else {
          track->base_size = size;
          track->growth_limit = std::max(track->growth_limit, size);
        }
      }
    }
  }

  /// With the automatic minimum size of 6.6.
  Px minimum_contribution(GridItem& item, std::span<const Track> spanned, bool spans_flexible) const {
    const MaybePx least = item.least_size(context_, axis_);
    if (!least) return item.contributions_to(context_, axis_).min;
    const bool is_content_based = min_size_in(*item.box->style, axis_).kind == Dimension::automatic &&
                                  !item.box->is_scroll_container && !(spans_flexible && spanned.size() > 1) &&
                                  std::ranges::count(spanned, Track::Kind::automatic, &Track::min_kind) > 0;
    if (!is_content_based) return *least;
    Px most = -gap_;
    for (const Track& track : spanned)
      most += (track.max_kind == Track::Kind::length ? track.max_value : unlimited) + gap_;
    return std::max(*least, std::min(item.contributions_to(context_, axis_).min, most));
  }

  /// 11.5.1, step 2.
  void distribute_extra_space(GridItem& item, Phase phase, bool only_flexible) {
    context_.poll();
    const std::span<Track> spanned = tracks_of(tracks_, item.area[axis_]);
    affected_.clear();
    Px space = gap_;
    for (Track& track : spanned) {
      space -= affected_size(track, phase) + gap_;
      track.incurred_increase = 0;
      if (is_affected(track, phase) && (!only_flexible || track.is_flexible())) affected_.push_back(&track);
    }
    if (affected_.empty()) return;
    if (phase == Phase::intrinsic_minimums) {
      space += minimum_contribution(item, spanned, only_flexible);
    } else {
      const MinMax& content = item.contributions_to(context_, axis_);
      space += phase == Phase::max_content_minimums || phase == Phase::max_content_maximums ? content.max
                                                                                            : content.min;
    }

    if (space > 0) share(space, phase, only_flexible);
    for (Track* track : affected_) {
      if (!track->planned_increase) planned_.push_back(track);
      track->planned_increase = std::max(track->planned_increase.value_or(0), track->incurred_increase);
    }
  }

  void share(Px space, Phase phase, bool only_flexible) {
    if (only_flexible &&
        std::ranges::any_of(affected_, [](const Track* track) { return track->max_value > 0; })) {
      share_space(affected_, space, unlimited_room, [](const Track& track) { return track.max_value; });
      return;
    }
    const auto fit_content_room = [phase](const Track& track) {
      if (track.max_kind != Track::Kind::fit_content || !grows_limits(phase)) return unlimited;
      return std::max(0.0, track.max_value - affected_size(track, phase) - track.incurred_increase);
    };
    // Up to limits.
    space = share_space(
        affected_, space,
        [&](const Track& track) {
          if (!grows_limits(phase)) return track.growth_limit - track.base_size;
          return track.growth_limit < unlimited && !track.is_infinitely_growable ? 0
                                                                                 : fit_content_room(track);
        },
        equal_weight);
    if (space <= 0) return;

    // Beyond limits.
    std::vector<Track*> beyond;
    std::ranges::copy_if(affected_, std::back_inserter(beyond), [phase](const Track* track) {
      return phase == Phase::max_content_minimums ? track->has_max_content_max() : track->has_intrinsic_max();
    });
    share_space(beyond.empty() ? affected_ : beyond, space, fit_content_room, equal_weight);
  }

  Context& context_;
  const std::span<Track> tracks_;
  const Axis axis_;
  const Px gap_;
  /// By the current item, and by any item in the current phase.
  std::vector<Track*> affected_, planned_;
};

}  // namespace

void resolve_intrinsic_sizes(Context& context, std::span<Track> tracks, std::span<GridItem> items,
                             const TrackSpace& space) {
  IntrinsicSizer(context, tracks, space).run(items);
}

}  // namespace smalti::layout
