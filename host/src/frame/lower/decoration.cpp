// Decoration lines. The geometry is worked out for a level line, and transposed for an upright one.
#include <numbers>

#include "frame/lower/lower.hpp"
#include "frame/lower/marks.hpp"

namespace smalti::detail {
namespace {

struct Lane {
  Point start, along, across;
  double length = 0, thickness = 0;

  Point at(double distance, double depth) const { return start + along * distance + across * depth; }
};

void add_dash(sdk::OutlineBuffer& outline, Anchor anchor, const Lane& lane, double distance) {
  outline.box(anchor(RoundedRect{
      bounds_of(std::array{lane.at(distance, 0), lane.at(distance + 3 * lane.thickness, lane.thickness)})}));
}

/// A stroke that runs flat along each side of the lane in turn, and crosses it at 45 degrees.
struct Wave {
  double stroke, slope, flat;

  Wave(double lane_thickness, double stroke_width)
      : stroke(std::min(stroke_width, lane_thickness)),
        slope(lane_thickness - stroke),
        flat(std::max(2 * (stroke - 1), 1.0)) {}

  double period() const { return 2 * (slope + flat); }

  /// One period, as a band whose ends meet those of the next.
  void add(sdk::OutlineBuffer& outline, Anchor anchor, const Lane& lane, double distance) const {
    const double mitre = stroke / 2 * (std::numbers::sqrt2 - 1);
    const std::array<Point, 5> spine{
        {{0, 0}, {flat, 0}, {flat + slope, slope}, {2 * flat + slope, slope}, {period(), 0}}};
    const std::array<double, 5> lean{-mitre, mitre, mitre, -mitre, -mitre};
    outline.move(anchor(lane.at(distance + lean[0], 0)));
    for (std::size_t i = 1; i < 5; ++i)
      outline.line(anchor(lane.at(distance + spine[i].x + lean[i], spine[i].y)));
    for (std::size_t i = 5; i-- > 0;)
      outline.line(anchor(lane.at(distance + spine[i].x - lean[i], spine[i].y + stroke)));
  }
};

}  // namespace

void lower(const ItemEmitter& emitter, const DecorationLine& line) {
  const PixelSpace& space = emitter.space();
  Rect rect = space.snapped(line.rect);
  const Size exact = space.scaled(line.rect.size());
  double& thickness = line.vertical ? rect.width : rect.height;
  if (space.is_axis_aligned())
    thickness = std::max(1.0, round_whole(line.vertical ? exact.width : exact.height));
  if (line.style == LineStyle::solid) return emitter.draw(emitter.area({rect}), line.color);

  const Lane lane = line.vertical ? Lane{rect.origin(), {0, 1}, {1, 0}, rect.height, thickness}
                                  : Lane{rect.origin(), {1, 0}, {0, 1}, rect.width, thickness};
  const Wave wave(thickness,
                  line.wave_thickness * (line.vertical ? space.scale().width : space.scale().height));
  const double period = std::max(finest_period, line.style == LineStyle::wavy     ? wave.period()
                                                : line.style == LineStyle::dashed ? 6 * thickness
                                                                                  : 2 * thickness);
  const Figure marks = emitter.path(rect, [&](sdk::OutlineBuffer& outline, Anchor anchor) {
    for_each_visible_mark(
        emitter.visible(), lane.start, lane.along, lane.length, period, [&](double distance) {
          if (line.style == LineStyle::wavy) return wave.add(outline, anchor, lane, distance);
          if (line.style == LineStyle::dashed) return add_dash(outline, anchor, lane, distance);
          add_dot(outline, anchor, lane.at(distance + thickness / 2, thickness / 2), thickness);
        });
  });
  emitter.clipped(emitter.area({rect})).draw(marks, line.color);
}

}  // namespace smalti::detail
