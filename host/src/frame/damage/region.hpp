#pragma once

#include <smalti/sdk/pixel_rect.hpp>

#include <vector>

namespace smalti::detail {

/// A set of a frame's pixels. Within each tile it is rounded up to one rectangle, which keeps every
/// operation cheap, however many rectangles are added.
class Region {
 public:
  static constexpr int tile_size = 64;

  /// Empties it, for a frame of these bounds.
  void reset(const smalti_pixel_rect& bounds);
  void add(const smalti_pixel_rect& rect);
  void add(const Region& other);
  bool touches(const smalti_pixel_rect& rect) const {
    return sdk::overlap(rect, extent_) && any_tile_touches(rect);
  }
  /// Replaces `out` with rectangles that do not overlap.
  void list(std::vector<smalti_pixel_rect>& out) const;

 private:
  bool any_tile_touches(const smalti_pixel_rect& rect) const;

  smalti_pixel_rect bounds_{};
  /// The bounding box of the set.
  smalti_pixel_rect extent_{};
  int columns_ = 0;
  std::vector<smalti_pixel_rect> tiles_;
};

}  // namespace smalti::detail
