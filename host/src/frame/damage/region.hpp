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
  bool touches(const smalti_pixel_rect& rect) const;
  /// Replaces `out` with rectangles that do not overlap.
  void list(std::vector<smalti_pixel_rect>& out) const;

 private:
  template <class Self, class Visit>
  static void for_each_tile(Self& self, const smalti_pixel_rect& rect, Visit visit);

  smalti_pixel_rect bounds_{};
  int columns_ = 0;
  std::vector<smalti_pixel_rect> tiles_;
};

}  // namespace smalti::detail
