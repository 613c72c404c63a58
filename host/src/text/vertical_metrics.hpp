// The heights of text, in device pixels, as browsers round them.
#pragma once

#include <smalti/text_style.hpp>

#include <algorithm>
#include <cmath>

#include "text/font_instance.hpp"

namespace smalti::detail {

/// How far a box reaches above and below its baseline. Either may be negative.
struct LineExtent {
  double above = 0, below = 0;

  double height() const { return above + below; }
  void include(const LineExtent& other) {
    *this = {std::max(above, other.above), std::max(below, other.below)};
  }
};

struct StrutMetrics {
  /// The content area, which a span's background fills.
  double ascent = 0, descent = 0;
  /// With half-leading.
  LineExtent extent;
};

/// CSS's half-leading: above = ascent + floor((line height - ascent - descent) / 2).
inline StrutMetrics strut_metrics(const FontInstance& font, double size,
                                  const std::optional<LineHeight>& line_height, double scale) {
  const auto pixels = [&](float ems) { return std::round(ems * size * scale); };
  const double ascent = pixels(font.metrics().ascent), descent = pixels(font.metrics().descent);
  const double height = line_height
                            ? std::round((line_height->pixels + line_height->factor * size) * scale * 64) / 64
                            : ascent + descent + pixels(font.metrics().line_gap);
  const double above = ascent + std::floor((height - ascent - descent) / 2);
  return {ascent, descent, {above, height - above}};
}

}  // namespace smalti::detail
