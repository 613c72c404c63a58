#include "scene/scrollbars.hpp"

#include "scene/scrolling.hpp"

namespace smalti::detail {
namespace {

Rect transposed(const Rect& r) {
  return {r.y, r.x, r.height, r.width};
}

/// The track, thumb and two buttons of a vertical bar. `corner` is the room left for the other bar.
std::array<Rect, 4> vertical_bar(const Rect& viewport, const Rect& range, double offset,
                                 const Scrollbars& style, double corner) {
  if (range.height <= 0) return {};
  const double thickness = std::clamp(style.thickness, 0.0, std::max(viewport.width, 0.0));
  const Rect bar{viewport.right() - thickness, viewport.y, thickness,
                 std::max(0.0, viewport.height - corner)};
  const double button = style.buttons ? std::min(thickness, bar.height / 2) : 0;
  const Rect lane = bar.inset({button, 0, button, 0});
  const double shown = viewport.height / (viewport.height + range.height);
  const double length = std::min(lane.height, std::max(lane.height * shown, 2 * thickness));
  const double start = lane.y + (lane.height - length) * (offset - range.y) / range.height;
  return {bar, Rect{bar.x, start, thickness, length}, Rect{bar.x, bar.y, thickness, button},
          Rect{bar.x, lane.bottom(), thickness, button}};
}

}  // namespace

ScrollbarLayout lay_out_scrollbars(const ScrollFrame& frame, const Scrollbars& style, Point offset) {
  const Rect range = scroll_range(frame);
  const double corner = range.empty() ? 0 : style.thickness;
  const auto vertical = vertical_bar(frame.viewport, range, offset.y, style, corner);
  const auto horizontal =
      vertical_bar(transposed(frame.viewport), transposed(range), offset.x, style, corner);
  ScrollbarLayout layout;
  for (std::size_t i = 0; i < 4; ++i) {
    layout[i] = vertical[i];
    layout[4 + i] = transposed(horizontal[i]);
  }
  return layout;
}

}  // namespace smalti::detail
