#include "frame/lower/chromium/line_patterns.hpp"

namespace smalti::detail {
namespace {

/// Of the two counts of marks on either side of the ideal, takes the one whose gap changes least.
MarkSpacing fit_gaps(MarkSpacing ideal, double length, bool closed) {
  const double missing_gaps = closed ? 0 : 1;
  const double fewer = std::floor((length + missing_gaps * ideal.gap) / ideal.period() + snap_slack);
  const auto gap_for = [&](double count) { return (length - count * ideal.mark) / (count - missing_gaps); };
  const double wide = fewer > missing_gaps ? gap_for(fewer) : HUGE_VAL, narrow = gap_for(fewer + 1);
  const bool takes_fewer = narrow <= 0 || wide - ideal.gap < ideal.gap - narrow - snap_slack;
  return {ideal.mark, std::min(takes_fewer ? wide : narrow, length)};
}

void add_bar(const MarkWriter& writer, const LineBox& line, double from, double to) {
  to = std::min(to, line.length);
  if (from >= to) return;
  writer.quad({line.at(from, 0), line.at(to, 0), line.at(to, line.thickness), line.at(from, line.thickness)});
}

/// Square dots stay on whole pixels, a width apart. What is left over goes into the first and the last gap.
void add_square_dots(const MarkWriter& writer, const LineBox& line, double width) {
  if (line.length <= 2 * width) return add_bar(writer, line, 0, line.length);
  const double excess = std::fmod(round_whole(line.length) - width, 2 * width);
  const bool grows = excess == width && width != 2;
  const double shift = excess == 0 ? 0 : excess < width || grows ? 1 : -1;
  const double last = line.length - (grows && width > 1 ? width + 1 : width);
  add_bar(writer, line, 0, grows ? width + 1 : width);
  for_each_visible_mark(writer.window, line.start, line.along, line.length, 2 * width, [&](double distance) {
    const double from = distance + shift;
    if (distance > 0 && from + width < last - snap_slack) add_bar(writer, line, from, from + width);
  });
  add_bar(writer, line, last, line.length);
}

}  // namespace

double pattern_width(double thickness) {
  return std::max(1.0, round_whole(thickness));
}

MarkSpacing fit_dashes(double width, double length, bool closed) {
  const MarkSpacing ideal = width < 3 ? MarkSpacing{3 * width, 2 * width} : MarkSpacing{2 * width, width};
  if (length <= 2 * ideal.mark) return {std::max(length, 1.0), 0};
  const double two_dashes = 2 * ideal.mark + (closed ? 2 : 1) * ideal.gap;
  if (length <= two_dashes) return {ideal.mark * length / two_dashes, ideal.gap * length / two_dashes};
  return fit_gaps(ideal, length, closed);
}

MarkSpacing fit_round_dots(double width, double length, bool closed) {
  return length < 2 * width ? MarkSpacing{width, width} : fit_gaps({width, width}, length, closed);
}

void add_dashed_line(const MarkWriter& writer, const LineBox& line) {
  const MarkSpacing dashes = fit_dashes(pattern_width(line.thickness), line.length, false);
  for_each_visible_mark(writer.window, line.start, line.along, line.length, dashes.period(),
                        [&](double from) { add_bar(writer, line, from, from + dashes.mark); });
}

void add_dotted_line(const MarkWriter& writer, const LineBox& line) {
  const double width = pattern_width(line.thickness);
  if (width < min_round_dot) return add_square_dots(writer, line, width);
  const MarkSpacing dots = fit_round_dots(width, line.length, false);
  for_each_visible_mark(
      writer.window, line.start, line.along, std::max(0.0, line.length - width), dots.period(),
      [&](double from) { writer.dot(line.at(from + width / 2, line.thickness / 2), line.thickness); });
}

// A period is one cubic Bézier from (0, 0) to (period, 0), with the control points (period / 2, ±height). Its
// stroke is the band between the curve's two offsets, whose ends meet those of the next.
void add_wavy_line(const MarkWriter& writer, const LineBox& line, double stroke) {
  const double nominal = std::max(stroke, 1.0);
  const double period = 2 * round_whole(2 * nominal + 0.5) + 1, height = round_whole(3 * nominal + 0.5) + 0.5;
  const Point extent = writer.units.to_scaled({period, period});
  const int steps = static_cast<int>(std::clamp(6 * std::sqrt(std::max(extent.x, extent.y)), 4.0, 256.0));
  // The first period starts before the line, because its slanted end reaches in.
  for_each_visible_mark(
      writer.window, line.at(-period, 0), line.along, line.length + period + stroke, period,
      [&](double distance) {
        const auto offset = [&](int step, double side) {
          const double t = 1.0 * step / steps, u = 1 - t;
          const Point point{period * (1.5 * t * u + t * t * t), 3 * height * t * u * (u - t)};
          const Point tangent{1.5 * period * (u * u + t * t), 3 * height * (1 - 6 * t * u)};
          const Point at =
              point + Point{-tangent.y, tangent.x} * (side * stroke / 2 / std::hypot(tangent.x, tangent.y));
          return line.at(distance - period + at.x, line.thickness / 2 + at.y);
        };
        writer.move(offset(0, -1));
        for (int step = 1; step <= steps; ++step) writer.line(offset(step, -1));
        for (int step = steps; step >= 0; --step) writer.line(offset(step, 1));
      });
}

}  // namespace smalti::detail
