#pragma once

#include "grid/grid_item.hpp"

namespace smalti::layout {

struct Track {
  using Kind = TrackBreadth::Kind;

  /// Percentages are of `whole`. If that is indefinite, they behave as `auto`.
  Track(const TrackSize& size, MaybePx whole);

  bool is_flexible() const { return max_kind == Kind::fraction; }
  bool has_intrinsic_min() const { return min_kind != Kind::length; }
  bool has_intrinsic_max() const { return max_kind != Kind::length && !is_flexible(); }
  bool has_max_content_max() const { return has_intrinsic_max() && max_kind != Kind::min_content; }

  Kind min_kind, max_kind;
  /// The fixed maximum, the argument of `fit-content()` or the flex factor.
  double max_value = 0;
  /// In the end, `base_size` is the track's size.
  Px base_size = 0, growth_limit = unlimited;
  /// Of its start, from that of the content box.
  Px offset = 0;
  /// An empty track of `auto-fit`, which has no size and no gap.
  bool is_collapsed = false;

  // Working state of 11.5.1.
  bool is_infinitely_growable = false;
  MaybePx planned_increase;
  Px incurred_increase = 0;
};

/// The size of the tracks with the gaps between them.
Px total_size(std::span<const Track> tracks, Px gap);

struct TrackSpace {
  Axis axis = Axis::x;
  Px gap = 0;
  /// The size of the content box. If it is unset, the tracks are sized under a max-content constraint.
  MaybePx size;
  /// The least size of the content box, if `size` is unset.
  Px min_size = 0;
  bool under_min_content = false;
  /// The content-distribution property is `normal` or `stretch`.
  bool stretches = false;
};

/// The track sizing algorithm (CSS Grid 1, 11.3), for tracks that have just been constructed.
void size_tracks(Context& context, std::span<Track> tracks, std::span<GridItem> items,
                 const TrackSpace& space);
/// Its step 2 (11.5).
void resolve_intrinsic_sizes(Context& context, std::span<Track> tracks, std::span<GridItem> items,
                             const TrackSpace& space);

/// Shares `space` among the tracks' `incurred_increase` in proportion to `weight(track)`, giving none more
/// than `room(track)`. Returns what is left.
template <class Room, class Weight>
Px share_space(std::vector<Track*>& tracks, Px space, const Room& room, const Weight& weight) {
  // With the fullest first, one pass hands what a track cannot take on to the others.
  const auto is_fuller = [&](const Track* a, const Track* b) { return room(*a) < room(*b); };
  if (!std::ranges::is_sorted(tracks, is_fuller)) std::ranges::stable_sort(tracks, is_fuller);
  double weights = 0;
  for (const Track* track : tracks) weights += weight(*track);
  for (Track* track : tracks) {
    const double own = weight(*track);
    const Px share = own > 0 ? std::min(room(*track), to_units(space * own / std::max(weights, own))) : 0;
    track->incurred_increase += share;
    space -= share;
    weights -= own;
  }
  return space;
}

inline constexpr auto equal_weight = [](const Track&) { return 1.0; };
inline constexpr auto unlimited_room = [](const Track&) { return unlimited; };

inline std::span<Track> tracks_of(std::span<Track> tracks, TrackRange range) {
  return tracks.subspan(range.begin, range.length());
}

}  // namespace smalti::layout
