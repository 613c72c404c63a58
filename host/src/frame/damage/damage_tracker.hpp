// Damage tracking: works out the least that a backend has to do to turn an earlier frame into the new one.
//
// Damage is found by diffing what two frames paint, not by invalidating what an edit touched, so no kind of
// change can be forgotten, and a list that is rebuilt with the same content damages nothing.
//
// 1. Each item is reduced to a signature: its bounds and a hash of how it looks (signature.hpp).
// 2. The signatures form a tree of records that mirrors the spatial index. A subtree whose chunk, properties
//    and space are unchanged keeps its record, and is neither lowered nor signed (recorder.hpp).
// 3. The old and the new tree are diffed, past every record that they share (frame_diff.hpp).
// 4. A scroll frame whose offset changed suggests a scroll blit. Inside it, the old frame is diffed at that
//    offset, which finds whatever the blit gets wrong: a fixed background, a sticky header, a rounded corner.
// 5. A backdrop is damaged if what it reads is, unless its cache key shows that the change was above it.
// 6. A target that is several frames old, as in a swap chain, gets the union of their damage (buffer age).
//
// Hashes have 64 bits, and a collision would leave stale pixels. Damage is kept as one rectangle to each tile
// (region.hpp), which over-paints a little and bounds the cost of many small changes.
#pragma once

#include <array>

#include "frame/damage/frame_diff.hpp"
#include "frame/frame.hpp"

namespace smalti::detail {

class DamageTracker {
 public:
  /// Takes in the frame that has just been recorded. The target holds the frame that came `buffer_age` frames
  /// before it; with 0, nothing that is known.
  void update(const RecordCache& records, std::span<const ScrollHint> hints, unsigned buffer_age);
  /// Counts a frame that is the same as the last.
  void repeat();
  /// Forgets all earlier frames.
  void reset() { frames_known_ = 0; }

  const smalti_move& blit() const { return blit_; }
  /// What is left to repaint after the blit.
  const Region& damage() const { return repaint_; }

 private:
  static constexpr unsigned max_buffer_age = 4;

  Region& next_change();
  smalti_move choose_blit(const FrameRecord& frame, std::span<const ScrollHint> hints) const;
  void remember(std::span<const ScrollHint> hints);
  void compare_frames(const RecordCache& records, Region& damage);
  void add_backdrops(const RecordCache& records, Region& damage) const;

  smalti_pixel_rect bounds_{};
  unsigned frames_known_ = 0;
  /// The shift of each scroll frame when it was last walked. One that a frame skips has not moved since.
  std::unordered_map<std::uint64_t, Point> scroll_shifts_;
  /// What each of the last frames changed, the newest first.
  std::array<Region, max_buffer_age> changes_;
  Region repaint_;
  FrameDiff diff_;
  smalti_move blit_{};
};

}  // namespace smalti::detail
