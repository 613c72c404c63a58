#include "grid/track_sizing.hpp"

namespace smalti::layout {
namespace {

/// Shares the space equally among the tracks that pass the test.
template <class Test, class Room>
void grow_base_sizes(std::span<Track> tracks, Px space, const Test& test, const Room& room) {
  if (space <= 0) return;
  std::vector<Track*> growing;
  for (Track& track : tracks) {
    track.incurred_increase = 0;
    if (test(track)) growing.push_back(&track);
  }
  share_space(growing, space, room, equal_weight);
  for (Track* track : growing) track->base_size += track->incurred_increase;
}

/// 11.6.
void maximize_tracks(std::span<Track> tracks, const TrackSpace& space) {
  if (!space.size) {
    for (Track& track : tracks) track.base_size = track.growth_limit;
    return;
  }
  const auto room = [](const Track& track) { return track.growth_limit - track.base_size; };
  grow_base_sizes(
      tracks, *space.size - total_size(tracks, space.gap),
      [&](const Track& track) { return room(track) > 0; }, room);
}

/// 11.7.1. Instead of restarting, it makes tracks inflexible from the fullest on.
double find_fr_size(std::span<const Track> tracks, Px gap, Px space_to_fill) {
  std::vector<const Track*> flexible;
  Px leftover = space_to_fill - total_size(tracks, gap);
  double factors = 0;
  for (const Track& track : tracks) {
    if (!track.is_flexible() || track.max_value == 0) continue;
    flexible.push_back(&track);
    leftover += track.base_size;
    factors += track.max_value;
  }
  std::ranges::sort(flexible, std::greater(),
                    [](const Track* track) { return track->base_size / track->max_value; });
  for (const Track* track : flexible) {
    const double fr_size = leftover / std::max(1.0, factors);
    if (fr_size * track->max_value >= track->base_size) return fr_size;
    leftover -= track->base_size;
    factors -= track->max_value;
  }
  return 0;
}

/// 11.7.
void expand_flexible_tracks(Context& context, std::span<Track> tracks, std::span<GridItem> items,
                            const TrackSpace& space) {
  if (std::ranges::none_of(tracks, &Track::is_flexible)) return;
  double fr_size = 0;
  if (space.size) {
    fr_size = find_fr_size(tracks, space.gap, *space.size);
  } else {
    for (const Track& track : tracks) {
      if (track.is_flexible()) fr_size = std::max(fr_size, track.base_size / std::max(1.0, track.max_value));
    }
    for (GridItem& item : items) {
      const std::span<Track> spanned = tracks_of(tracks, item.area[space.axis]);
      if (std::ranges::any_of(spanned, &Track::is_flexible))
        fr_size = std::max(fr_size,
                           find_fr_size(spanned, space.gap, item.contributions_to(context, space.axis).max));
    }
  }
  // What truncation takes from one track is carried to the next.
  double carried = 0;
  for (Track& track : tracks) {
    const double wanted = fr_size * track.max_value + carried;
    if (!track.is_flexible() || to_units(wanted) < track.base_size) continue;
    track.base_size = to_units(wanted);
    carried = std::clamp(wanted - track.base_size, 0.0, unit);
  }
}

}  // namespace

// 11.4.
Track::Track(const TrackSize& size, MaybePx whole) : min_kind(size.min.kind), max_kind(size.max.kind) {
  const MaybePx least = resolve_if_definite(size.min.length, whole),
                most = resolve_if_definite(size.max.length, whole);
  if (min_kind == Kind::fraction || min_kind == Kind::fit_content || (min_kind == Kind::length && !least))
    min_kind = Kind::automatic;
  if (max_kind == Kind::length && !most) max_kind = Kind::automatic;
  if (max_kind == Kind::fit_content && !most) max_kind = Kind::max_content;
  max_value =
      is_flexible() ? std::min(1e30, std::max(0.0, size.max.fraction)) : std::max(0.0, most.value_or(0));
  if (min_kind == Kind::length) base_size = std::max(0.0, *least);
  if (max_kind == Kind::length) growth_limit = std::max(base_size, max_value);
}

Px total_size(std::span<const Track> tracks, Px gap) {
  Px total = -gap;
  for (const Track& track : tracks) total += track.is_collapsed ? 0 : track.base_size + gap;
  return std::max(0.0, total);
}

void size_tracks(Context& context, std::span<Track> tracks, std::span<GridItem> items,
                 const TrackSpace& space) {
  resolve_intrinsic_sizes(context, tracks, items, space);
  if (space.under_min_content) return;
  maximize_tracks(tracks, space);
  expand_flexible_tracks(context, tracks, items, space);
  // 11.8. Stretch `auto` tracks.
  if (space.stretches) {
    grow_base_sizes(
        tracks, space.size.value_or(space.min_size) - total_size(tracks, space.gap),
        [](const Track& track) { return track.max_kind == Track::Kind::automatic; }, unlimited_room);
  }
}

}  // namespace smalti::layout
