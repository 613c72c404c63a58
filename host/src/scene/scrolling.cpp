#include "scene/scrolling.hpp"

namespace smalti::detail {
namespace {

/// One axis of a sticky frame.
struct StickyAxis {
  /// From each margin's edge inwards to the box's edge: negative if the box has passed it.
  std::optional<double> past_start, before_end;
  double min_offset, max_offset, applied;

  double offset() const {
    double total = 0;
    if (past_start) total = std::max(0.0, applied - *past_start);
    if (before_end && total == 0) total = std::min(0.0, applied + *before_end);
    return std::max(min_offset, std::min(total, max_offset)) - applied;
  }
};

}  // namespace

Rect scroll_range(const ScrollFrame& frame) {
  return Rect::from_edges(std::min(0.0, frame.content.x - frame.viewport.x),
                          std::min(0.0, frame.content.y - frame.viewport.y),
                          std::max(0.0, frame.content.right() - frame.viewport.right()),
                          std::max(0.0, frame.content.bottom() - frame.viewport.bottom()));
}

Point clamp_scroll(const ScrollFrame& frame, Point offset) {
  const Rect range = scroll_range(frame);
  return {std::clamp(offset.x, range.x, range.right()), std::clamp(offset.y, range.y, range.bottom())};
}

Point sticky_offset(const StickyFrame& frame, const Rect& scrollport) {
  const auto gap = [](std::optional<double> margin, double distance) {
    return margin ? std::optional(distance - *margin) : std::nullopt;
  };
  const Rect& rect = frame.rect;
  return {StickyAxis{gap(frame.margins.left, rect.x - scrollport.x),
                     gap(frame.margins.right, scrollport.right() - rect.right()), frame.min_offset.x,
                     frame.max_offset.x, frame.applied_offset.x}
              .offset(),
          StickyAxis{gap(frame.margins.top, rect.y - scrollport.y),
                     gap(frame.margins.bottom, scrollport.bottom() - rect.bottom()), frame.min_offset.y,
                     frame.max_offset.y, frame.applied_offset.y}
              .offset()};
}

// The offset grows with the scrollport's position, so its extremes are those of two scrollports far away.
Rect sticky_range(const StickyFrame& frame) {
  constexpr double far = 1e12;  // Beyond any document, yet a double still resolves a fraction of a pixel.
  const Point low = sticky_offset(frame, frame.rect.moved({-far, -far})),
              high = sticky_offset(frame, frame.rect.moved({far, far}));
  return Rect::from_edges(low.x, low.y, high.x, high.y);
}

}  // namespace smalti::detail
