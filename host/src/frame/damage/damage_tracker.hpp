// Works out the least that a backend has to do to turn an earlier frame into the new one.
//
// It trusts nothing but the frames: a scroll offset only suggests which move to try, and the comparison then
// finds whatever the move gets wrong. So no kind of change can be forgotten.
#pragma once

#include <array>

#include "frame/damage/comparer.hpp"
#include "frame/frame.hpp"

namespace smalti::detail {

class DamageTracker {
 public:
  /// Takes in the next frame. The target holds the frame that came `buffer_age` frames before it; with 0,
  /// nothing that is known.
  void update(const Frame& frame, unsigned buffer_age);
  /// Counts a frame that is the same as the last.
  void repeat();
  /// Forgets all earlier frames.
  void reset() { frames_known_ = 0; }

  const smalti_move& move() const { return move_; }
  /// What is left to repaint after the move.
  std::span<const smalti_pixel_rect> damage() const { return damage_; }

 private:
  static constexpr unsigned oldest_buffer = 4;

  struct Record {
    smalti_pixel_rect bounds{};
    smalti_color background{};
    std::vector<Signature> signatures;
    std::vector<ScrollPlace> scroll_places;
  };

  Region& next_change();
  smalti_move choose_move() const;
  void compare_frames(Region& damage);
  void add_backdrops(Region& damage) const;

  Record before_, now_;
  unsigned frames_known_ = 0;
  /// What each of the last frames changed, the newest first.
  std::array<Region, oldest_buffer> changes_;
  Region repaint_;
  Comparer comparer_;
  smalti_move move_{};
  std::vector<smalti_pixel_rect> damage_;
};

}  // namespace smalti::detail
