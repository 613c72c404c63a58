// Reduces a frame to the items that a backend needs to repaint the damage: a partial frame, as
// smalti/sdk/partial_frames.h defines it.
#pragma once

#include <functional>

#include "frame/damage/record_cache.hpp"
#include "frame/damage/region.hpp"

namespace smalti::detail {

class DamageCuller {
 public:
  /// Whether the backend has the surface with this key, and will keep it for the next draw.
  using PinSurface = std::function<bool(std::uint64_t key)>;

  explicit DamageCuller(PinSurface pin_surface) : pin_surface_(std::move(pin_surface)) {}

  void reset(const FrameRecord& frame, const Region& damage);

  /// Whether an item with these bounds is needed.
  bool needs(const smalti_pixel_rect& bounds) const { return needed_.touches(bounds); }
  /// Whether the items inside a costly layer are.
  bool needs_content(const Frame& frame, const smalti_item& layer) const;
  /// Whether no placeholder stands for an item that is needed.
  bool has_all_needed(const Frame& frame) const;
  /// Removes the placeholders, and the items that are not needed.
  void cull(Frame& frame) const;

 private:
  bool is_pinned(std::uint64_t key) const { return key != 0 && pin_surface_(key); }
  /// Moves those of the items [first, end) that stay down to `to`, and returns where they end.
  std::uint32_t compact(Frame& frame, std::uint32_t first, std::uint32_t end, std::uint32_t to) const;

  PinSurface pin_surface_;
  /// The damage, and what the backdrops in it read.
  Region needed_;
  std::vector<const BackdropRead*> pending_;
};

}  // namespace smalti::detail
