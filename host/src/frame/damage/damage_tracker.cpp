#include "frame/damage/damage_tracker.hpp"

#include <bit>

namespace smalti::detail {
namespace {

/// A viewport less the rounded corners of its container, so that the rest of that counts as uniform.
smalti_pixel_rect without_corners(const FrameRecord& frame, smalti_pixel_rect area) {
  for_each_signature(frame.signatures, [&](const Signature& signature) {
    if (!sdk::encloses(signature.bounds, area)) return false;
    const smalti_pixel_rect uniform = sdk::intersect(signature.uniform, area);
    if (4 * sdk::pixel_count(uniform) > 3 * sdk::pixel_count(area)) area = uniform;
    return true;
  });
  return area;
}

}  // namespace

smalti_move DamageTracker::choose_blit(const FrameRecord& frame, std::span<const ScrollHint> hints) const {
  smalti_move best{};
  for (const ScrollHint& hint : hints) {
    const auto earlier = scroll_shifts_.find(hint.key);
    if (earlier == scroll_shifts_.end()) continue;
    const smalti_pixel_point offset{sdk::floor_pixel(hint.shift_x - earlier->second.x),
                                    sdk::floor_pixel(hint.shift_y - earlier->second.y)};
    const smalti_pixel_rect viewport = sdk::intersect(hint.viewport, bounds_);
    if ((offset.x == 0 && offset.y == 0) || sdk::pixel_count(viewport) <= sdk::pixel_count(best.destination))
      continue;
    const smalti_pixel_rect area = without_corners(frame, viewport);
    const smalti_pixel_rect destination = sdk::intersect(area, sdk::moved(area, offset.x, offset.y));
    if (sdk::pixel_count(destination) > sdk::pixel_count(best.destination)) best = {destination, offset};
  }
  return best;
}

void DamageTracker::remember(std::span<const ScrollHint> hints) {
  // Nothing says when a scroll frame is gone. Forgetting one that is not costs one blit.
  constexpr std::size_t max_stale = 4096;
  if (scroll_shifts_.size() > hints.size() + max_stale) scroll_shifts_.clear();
  for (const ScrollHint& hint : hints) scroll_shifts_[hint.key] = {hint.shift_x, hint.shift_y};
}

void DamageTracker::compare_frames(const RecordCache& records, Region& damage) {
  if (sdk::is_empty(blit_.destination)) return diff_.compare(records, {}, bounds_, damage);
  diff_.compare(records, blit_.offset, blit_.destination, damage);
  for (const smalti_pixel_rect& rest : sdk::surround(bounds_, blit_.destination))
    diff_.compare(records, {}, rest, damage);
}

// Back to front, because one backdrop can read another's result.
void DamageTracker::add_backdrops(const RecordCache& records, Region& damage) const {
  const std::vector<BackdropRead>& before = records.previous().backdrops;
  for (const BackdropRead& read : records.current().backdrops) {
    const auto is_unchanged = [&] {
      return read.result_key != 0 &&
             std::ranges::find(before, read.result_key, &BackdropRead::result_key) != before.end();
    };
    if (sdk::overlap(read.area, blit_.destination) || (damage.touches(read.area) && !is_unchanged()))
      damage.add(records.current().signatures[read.signature].bounds);
  }
}

Region& DamageTracker::next_change() {
  std::rotate(changes_.begin(), changes_.end() - 1, changes_.end());
  changes_[0].reset(bounds_);
  return changes_[0];
}

void DamageTracker::repeat() {
  next_change();
  if (frames_known_ > 0) frames_known_ = std::min(frames_known_ + 1, max_buffer_age);
}

void DamageTracker::update(const RecordCache& records, std::span<const ScrollHint> hints,
                           unsigned buffer_age) {
  const FrameRecord &before = records.previous(), &now = records.current();
  bounds_ = now.bounds;
  if (now.bounds != before.bounds ||
      std::bit_cast<int>(now.background) != std::bit_cast<int>(before.background))
    reset();

  Region& change = next_change();
  blit_ = frames_known_ > 0 && buffer_age == 1 ? choose_blit(now, hints) : smalti_move{};
  remember(hints);
  if (frames_known_ > 0 && buffer_age > 0) {
    compare_frames(records, change);
    add_backdrops(records, change);
  } else {
    change.add(bounds_);
  }

  repaint_ = change;
  if (buffer_age > frames_known_) repaint_.add(bounds_);
  for (unsigned older = 1; older < std::min(buffer_age, frames_known_); ++older)
    repaint_.add(changes_[older]);
  change.add(blit_.destination);
  frames_known_ = std::min(frames_known_ + 1, max_buffer_age);
}

}  // namespace smalti::detail
