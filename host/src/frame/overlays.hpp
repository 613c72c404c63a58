// Outlines that are drawn over a frame to show how it was made.
#pragma once

#include <smalti/overlays.hpp>

#include "frame/frame.hpp"

namespace smalti::detail {

/// Collects rectangles of the kinds that are wanted while a frame is built.
class OverlayMarks {
 public:
  void restart(Overlay wanted) {
    wanted_ = wanted;
    marks_.clear();
  }
  bool wants(Overlay kind) const { return (wanted_ & kind) != Overlay::none; }
  void mark(Overlay kind, const smalti_pixel_rect& rect) {
    if (wants(kind)) marks_.emplace_back(kind, rect);
  }
  /// Adds them to the frame, with those that the frame itself shows.
  void draw(Frame& frame);
  /// Adds only those that were marked since the last time.
  void draw_marks(Frame& frame);

 private:
  Overlay wanted_ = Overlay::none;
  std::vector<std::pair<Overlay, smalti_pixel_rect>> marks_;
};

}  // namespace smalti::detail
