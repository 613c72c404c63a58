// The patterns in this folder were measured from Chromium's pictures. They are laid out in device pixels as
// those were before any transform, called units here, so that a scale enlarges a pattern and does not change
// it.
#pragma once

#include "frame/lower/marks.hpp"

namespace smalti::detail {

/// Converts between units and an emitter's scaled units.
class PatternUnits {
 public:
  explicit PatternUnits(const ItemEmitter& emitter) {
    const Size scale = emitter.space().scale();
    const double device_scale = emitter.context().snapshot.scale;
    // The floor bounds the number of marks to a pixel.
    size_ = {std::max(scale.width / device_scale, min_period / 2),
             std::max(scale.height / device_scale, min_period / 2)};
  }

  /// Whether a transform has changed their size.
  bool are_scaled() const { return std::abs(size_.width - 1) + std::abs(size_.height - 1) > snap_slack; }
  Point to_scaled(Point p) const { return {p.x * size_.width, p.y * size_.height}; }
  Size of(Size size) const { return {size.width / size_.width, size.height / size_.height}; }
  Rect of(const Rect& r) const { return Affine::scaling(1 / size_.width, 1 / size_.height).apply(r); }

 private:
  Size size_;
};

/// Adds marks, given in units, to an outline that is filled by the non-zero rule.
struct MarkWriter {
  sdk::OutlineBuffer& outline;
  Anchor anchor;
  PatternUnits units;
  /// Marks that lie outside it may be left out.
  Rect window;

  void move(Point to) const { outline.move(anchor(units.to_scaled(to))); }
  void line(Point to) const { outline.line(anchor(units.to_scaled(to))); }
  void quad(std::array<Point, 4> corners) const {
    for (Point& corner : corners) corner = units.to_scaled(corner);
    add_clockwise(outline, anchor, corners);
  }
  void dot(Point center, double diameter) const {
    const Point middle = units.to_scaled(center), half = units.to_scaled({diameter / 2, diameter / 2});
    const Size radius{half.x, half.y};
    outline.box(anchor(RoundedRect{{middle.x - half.x, middle.y - half.y, 2 * half.x, 2 * half.y},
                                   {{radius, radius, radius, radius}}}));
  }
};

/// The figure of the marks that `write(writer)` adds within `extent`, which is in scaled units.
template <class Write>
Figure marks_figure(const ItemEmitter& emitter, const Rect& extent, const Write& write) {
  const PatternUnits units(emitter);
  return emitter.path(extent, [&](sdk::OutlineBuffer& outline, Anchor anchor) {
    write(MarkWriter{outline, anchor, units, units.of(intersection(emitter.visible(), extent))});
  });
}

}  // namespace smalti::detail
