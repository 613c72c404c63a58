#include "frame/damage/damage_tracker.hpp"

#include <bit>

namespace smalti::detail {

smalti_move DamageTracker::choose_move() const {
  smalti_move best{};
  for (const ScrollPlace& place : now_.scroll_places) {
    const auto earlier = std::ranges::find(before_.scroll_places, place.key, &ScrollPlace::key);
    if (earlier == before_.scroll_places.end()) continue;
    const smalti_pixel_point offset{sdk::floor_pixel(place.shift_x - earlier->shift_x),
                                    sdk::floor_pixel(place.shift_y - earlier->shift_y)};
    if (offset.x == 0 && offset.y == 0) continue;
    // Leaving out the rounded corners of the container lets the rest of it count as plain.
    smalti_pixel_rect area = sdk::intersect(place.viewport, now_.bounds);
    for (const Signature& signature : now_.signatures) {
      const smalti_pixel_rect plain = sdk::intersect(signature.plain, area);
      if (sdk::encloses(signature.bounds, area) && 4 * sdk::pixel_count(plain) > 3 * sdk::pixel_count(area))
        area = plain;
    }
    const smalti_pixel_rect destination = sdk::intersect(area, sdk::moved(area, offset.x, offset.y));
    if (sdk::pixel_count(destination) > sdk::pixel_count(best.destination)) best = {destination, offset};
  }
  return best;
}

void DamageTracker::compare_frames(Region& damage) {
  if (sdk::is_empty(move_.destination))
    return comparer_.compare(before_.signatures, {}, now_.signatures, now_.bounds, damage);
  comparer_.compare(before_.signatures, move_.offset, now_.signatures, move_.destination, damage);
  for (const smalti_pixel_rect& rest : sdk::surround(now_.bounds, move_.destination)) {
    comparer_.compare(before_.signatures, {}, now_.signatures, rest, damage);
  }
}

// Back to front, because one backdrop filter can read another's result.
void DamageTracker::add_backdrops(Region& damage) const {
  for (const Signature& signature : now_.signatures) {
    if (damage.touches(signature.reads) || sdk::overlap(signature.reads, move_.destination))
      damage.add(signature.bounds);
  }
}

Region& DamageTracker::next_change() {
  std::rotate(changes_.begin(), changes_.end() - 1, changes_.end());
  changes_[0].reset(now_.bounds);
  return changes_[0];
}

void DamageTracker::repeat() {
  next_change();
  if (frames_known_ > 0) frames_known_ = std::min(frames_known_ + 1, oldest_buffer);
}

void DamageTracker::update(const Frame& frame, unsigned buffer_age) {
  std::swap(before_, now_);
  now_.bounds = frame.bounds();
  now_.background = frame.background;
  now_.scroll_places = frame.scroll_places;
  sign(frame.view(), now_.signatures);
  if (now_.bounds != before_.bounds ||
      std::bit_cast<int>(now_.background) != std::bit_cast<int>(before_.background))
    reset();

  Region& change = next_change();
  move_ = frames_known_ > 0 && buffer_age == 1 ? choose_move() : smalti_move{};
  if (frames_known_ > 0 && buffer_age > 0) {
    compare_frames(change);
    add_backdrops(change);
  } else {
    change.add(now_.bounds);
  }

  repaint_ = change;
  if (buffer_age > frames_known_) repaint_.add(now_.bounds);
  for (unsigned older = 1; older < std::min(buffer_age, frames_known_); ++older)
    repaint_.add(changes_[older]);
  repaint_.list(damage_);
  change.add(move_.destination);
  frames_known_ = std::min(frames_known_ + 1, oldest_buffer);
}

}  // namespace smalti::detail
