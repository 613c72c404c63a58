#pragma once

#include "frame/lower/chromium/mark_writer.hpp"

namespace smalti::detail {

/// Marks of one length, a gap apart.
struct MarkSpacing {
  double mark = 0, gap = 0;

  double period() const { return mark + gap; }
};

/// A line's width in whole units, which decides its pattern.
double pattern_width(double thickness);
/// Thinner dots are square.
inline constexpr double min_round_dot = 4;

/// Dashes whose gaps are stretched or squeezed, so that an open line starts and ends on a whole dash, and a
/// closed one holds a whole number of periods. A line too short for two is one mark.
MarkSpacing fit_dashes(double width, double length, bool closed);
/// The same for round dots, which are about a width apart.
MarkSpacing fit_round_dots(double width, double length, bool closed);

void add_dashed_line(const MarkWriter& writer, const LineBox& line);
void add_dotted_line(const MarkWriter& writer, const LineBox& line);
/// Along the middle of the box, with a stroke that is `stroke` wide.
void add_wavy_line(const MarkWriter& writer, const LineBox& line, double stroke);

}  // namespace smalti::detail
