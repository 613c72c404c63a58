#include "frame/lower/chromium/border_marks.hpp"

#include <numbers>

#include "frame/lower/chromium/line_patterns.hpp"

namespace smalti::detail {
namespace {

BorderShape in_units(const BorderShape& shape, const PatternUnits& units) {
  BorderShape result{{units.of(shape.outer.rect)}};
  for (std::size_t i = 0; i < 4; ++i) result.outer.radii.corners[i] = units.of(shape.outer.radii.corners[i]);
  const Size near = units.of(Size{shape.widths.left, shape.widths.top}),
             far = units.of(Size{shape.widths.right, shape.widths.bottom});
  result.widths = {near.height, far.width, far.height, near.width};
  return result;
}

bool is_curved(const BorderShape& shape, int side) {
  const Radii inner = shape.outer.inset(shape.widths).radii;
  const auto corner = static_cast<std::size_t>(side);
  return !inner.corners[corner].empty() || !inner.corners[(corner + 1) % 4].empty();
}

/// A side runs left to right or top to bottom, through both its corners.
void add_straight_side(const MarkWriter& writer, const BorderShape& shape, BorderStyle style, int side) {
  const Rect& r = shape.outer.rect;
  const double width = shape.widths[side];
  const LineBox line = side % 2 == 0
                           ? LineBox::horizontal({r.x, side == 0 ? r.y : r.bottom() - width, r.width, width})
                           : LineBox::vertical({side == 3 ? r.x : r.right() - width, r.y, width, r.height});
  if (style == BorderStyle::dashed) return add_dashed_line(writer, line);
  add_dotted_line(writer, line);
}

/// A point on the middle line of a border.
struct Station {
  Point point, outward;
  /// The radius of curvature, beyond which a dash that reached inwards would fold over.
  double radius = 0;
};

/// Calls `visit(from, to)` for each chord of the box's outline, clockwise from the end of the top left
/// corner.
template <class Visit>
void for_each_chord(const RoundedRect& box, const Visit& visit) {
  const auto station = [&](std::size_t corner, double fraction) {
    const auto [a, b] = box.radii.corners[corner];
    const Point inward = BorderShape::inward(corner);
    const double angle = (static_cast<double>(corner) + 2 + fraction) * std::numbers::pi / 2;
    const Point unit{std::cos(angle), std::sin(angle)}, normal{b * unit.x, a * unit.y};
    const Point point =
        corners_of(box.rect)[corner] + Point{a * (inward.x + unit.x), b * (inward.y + unit.y)};
    const double speed = std::hypot(normal.x, normal.y);
    if (!(speed > 0)) return Station{point, unit};
    return Station{point, normal * (1 / speed), speed * speed / a * speed / b};
  };
  Station last = station(0, 1);
  for (const std::size_t corner : {1U, 2U, 3U, 0U}) {
    Station next = station(corner, 0);
    visit(Station{last.point, last.outward, HUGE_VAL}, Station{next.point, next.outward, HUGE_VAL});
    const Size radius = box.radii.corners[corner];
    const int chords =
        static_cast<int>(std::clamp(4 * std::sqrt(std::max(radius.width, radius.height)), 2.0, 1024.0));
    for (int i = 1; i <= chords; ++i) {
      last = std::exchange(next, station(corner, 1.0 * i / chords));
      visit(last, next);
    }
    last = next;
  }
}

double chord_length(const Station& from, const Station& to) {
  return std::hypot(to.point.x - from.point.x, to.point.y - from.point.y);
}

/// The part of a dash between two fractions of a chord. It is wider than the border, whose ring trims it.
void add_dash_part(const MarkWriter& writer, const Station& from, const Station& to, double first,
                   double last, double reach) {
  const auto between = [](Point a, Point b, double fraction) { return a + (b - a) * fraction; };
  const auto outer = [&](const Station& s) { return s.point + s.outward * (2 * reach); };
  const auto inner = [&](const Station& s) { return s.point - s.outward * std::min(reach, s.radius); };
  writer.quad({between(outer(from), outer(to), first), between(outer(from), outer(to), last),
               between(inner(from), inner(to), last), between(inner(from), inner(to), first)});
}

void add_marks_all_round(const MarkWriter& writer, const BorderShape& shape, BorderStyle style, int side) {
  const auto& [top, right, bottom, left] = shape.widths;
  const RoundedRect middle = shape.outer.inset({top / 2, right / 2, bottom / 2, left / 2}).fitted();
  double length = 0;
  for_each_chord(middle, [&](const Station& from, const Station& to) { length += chord_length(from, to); });

  const double width = pattern_width(shape.widths[side]),
               reach = std::max({top, right, bottom, left}) / 2 + 1;
  const bool round = style == BorderStyle::dotted && width >= min_round_dot;
  const double fitted = std::floor(length);
  const MarkSpacing spacing = style == BorderStyle::dashed ? fit_dashes(width, fitted, true)
                              : round                      ? fit_round_dots(width, fitted, true)
                                                           : MarkSpacing{width, width};
  const double period = spacing.period();
  const Rect window = writer.window.outset(2 * reach);
  double travelled = 0;
  for_each_chord(middle, [&](const Station& from, const Station& to) {
    const double chord = chord_length(from, to), phase = std::fmod(travelled, period);
    travelled += chord;
    if (intersection(bounds_of(std::array{from.point, to.point}).outset(1), window).empty()) return;
    if (!(chord > snap_slack)) {
      if (!round && phase < spacing.mark) add_dash_part(writer, from, to, 0, 1, reach);
      return;
    }
    const Point along = (to.point - from.point) * (1 / chord), start = from.point - along * phase;
    for_each_visible_mark(window, start, along, phase + chord, period, [&](double distance) {
      const double first = (distance - phase) / chord, last = first + spacing.mark / chord;
      if (!round) {
        if (last > 0 && first < 1)
          add_dash_part(writer, from, to, std::max(first, 0.0), std::min(last, 1.0), reach);
      } else if (first >= 0 && first < 1 && travelled - chord * (1 - first) < fitted - snap_slack) {
        writer.dot(start + along * distance, shape.widths[side]);
      }
    });
  });
}

/// Marks may spill over the rounded edges of the border.
ItemEmitter within_border(const ItemEmitter& emitter, const BorderShape& shape) {
  if (shape.outer.radii.is_zero()) return emitter;
  return emitter.clipped(emitter.ring(shape.outer, shape.outer.inset(shape.widths).fitted()));
}

}  // namespace

void draw_side_marks(const ItemEmitter& emitter, const BorderShape& shape, const BorderSide& line, int side) {
  const auto write = [&](const MarkWriter& writer) {
    const auto add = is_curved(shape, side) ? add_marks_all_round : add_straight_side;
    add(writer, in_units(shape, writer.units), line.style, side);
  };
  within_border(emitter, shape).draw(marks_figure(emitter, shape.side_bounds(side), write), line.color);
}

bool draw_all_marks(const ItemEmitter& emitter, const BorderShape& shape, const BorderSide& line) {
  int curved = 0;
  for (int side = 0; side < 4; ++side) curved += is_curved(shape, side) ? 1 : 0;
  if (curved > 0 && (curved < 4 || shape.widths != Insets::all(shape.widths.top))) return false;
  const auto write = [&](const MarkWriter& writer) {
    const BorderShape measured = in_units(shape, writer.units);
    if (curved > 0) return add_marks_all_round(writer, measured, line.style, 0);
    for (int side = 0; side < 4; ++side) {
      if (shape.widths[side] > 0) add_straight_side(writer, measured, line.style, side);
    }
  };
  within_border(emitter, shape).draw(marks_figure(emitter, shape.outer.rect, write), line.color);
  return true;
}

}  // namespace smalti::detail
