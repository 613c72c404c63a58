// Decoration lines. The geometry is worked out for a horizontal line, and transposed for a vertical one.
#include <numbers>

#include "frame/lower/chromium/line_patterns.hpp"
#include "frame/lower/lower.hpp"

namespace smalti::detail {
namespace {

void add_dash(sdk::OutlineBuffer& outline, Anchor anchor, const LineBox& box, double distance) {
  outline.box(anchor(RoundedRect{
      bounds_of(std::array{box.at(distance, 0), box.at(distance + 3 * box.thickness, box.thickness)})}));
}

/// WebRender's wave: a stroke that runs flat along each side of the box in turn, and crosses it at 45
/// degrees.
struct Wave {
  double stroke, slope, flat;

  Wave(double box_thickness, double stroke_width)
      : stroke(std::min(stroke_width, box_thickness)),
        slope(box_thickness - stroke),
        flat(std::max(2 * (stroke - 1), 1.0)) {}

  double period() const { return 2 * (slope + flat); }

  /// One period, as a band whose ends meet those of the next.
  void add(sdk::OutlineBuffer& outline, Anchor anchor, const LineBox& box, double distance) const {
    const double miter = stroke / 2 * (std::numbers::sqrt2 - 1);
    const std::array<Point, 5> spine{
        {{0, 0}, {flat, 0}, {flat + slope, slope}, {2 * flat + slope, slope}, {period(), 0}}};
    const std::array<double, 5> miter_offset{-miter, miter, miter, -miter, -miter};
    outline.move(anchor(box.at(distance + miter_offset[0], 0)));
    for (std::size_t i = 1; i < 5; ++i)
      outline.line(anchor(box.at(distance + spine[i].x + miter_offset[i], spine[i].y)));
    for (std::size_t i = 5; i-- > 0;)
      outline.line(anchor(box.at(distance + spine[i].x - miter_offset[i], spine[i].y + stroke)));
  }
};

Figure webrender_marks(const ItemEmitter& emitter, const DecorationLine& line, const Rect& rect) {
  const LineBox box = line.vertical ? LineBox::vertical(rect) : LineBox::horizontal(rect);
  const Size scale = emitter.space().scale();
  const Wave wave(box.thickness, line.wave_thickness * (line.vertical ? scale.width : scale.height));
  const double period = std::max(min_period, line.style == LineStyle::wavy     ? wave.period()
                                             : line.style == LineStyle::dashed ? 6 * box.thickness
                                                                               : 2 * box.thickness);
  return emitter.path(rect, [&](sdk::OutlineBuffer& outline, Anchor anchor) {
    for_each_visible_mark(emitter.visible(), box.start, box.along, box.length, period, [&](double distance) {
      if (line.style == LineStyle::wavy) return wave.add(outline, anchor, box, distance);
      if (line.style == LineStyle::dashed) return add_dash(outline, anchor, box, distance);
      add_dot(outline, anchor, box.at(distance + box.thickness / 2, box.thickness / 2), box.thickness);
    });
  });
}

Figure chromium_marks(const ItemEmitter& emitter, const DecorationLine& line, const Rect& rect) {
  return marks_figure(emitter, rect, [&](const MarkWriter& writer) {
    const Rect measured = writer.units.of(rect);
    const LineBox box = line.vertical ? LineBox::vertical(measured) : LineBox::horizontal(measured);
    if (line.style == LineStyle::dashed) return add_dashed_line(writer, box);
    if (line.style == LineStyle::dotted) return add_dotted_line(writer, box);
    add_wavy_line(writer, box,
                  std::clamp(line.wave_thickness * emitter.context().snapshot.scale, 0.0,
                             std::max(box.thickness, 0.0)));
  });
}

}  // namespace

void lower(const ItemEmitter& emitter, const DecorationLine& line) {
  const PixelSpace& space = emitter.space();
  Rect rect = space.snapped(line.rect);
  const Size exact = space.scaled(line.rect.size());
  double& thickness = line.vertical ? rect.width : rect.height;
  if (space.is_axis_aligned()) {
    thickness = line.vertical ? exact.width : exact.height;
    if (line.look == LineLook::webrender || !PatternUnits(emitter).are_scaled())
      thickness = std::max(1.0, round_whole(thickness));
  }
  if (line.style == LineStyle::solid) return emitter.draw(emitter.area({rect}), line.color);

  const Figure marks = line.look == LineLook::chromium ? chromium_marks(emitter, line, rect)
                                                       : webrender_marks(emitter, line, rect);
  emitter.clipped(emitter.area({rect})).draw(marks, line.color);
}

}  // namespace smalti::detail
