// Text decoration geometry. CSS leaves the position and thickness to the browser; these formulas give
// Chromium's results, in device pixels.
#include "text/paragraph/decorations.hpp"

#include <algorithm>
#include <cmath>

#include "text/paragraph/glyph_outlines.hpp"

namespace smalti::detail {
namespace {

using Style = TextDecoration::Style;

double thickness_of(const DecoratedSpan& span) {
  const std::optional<double>& stated = span.style->decoration.thickness;
  return std::max(
      1.0, stated ? std::round(*stated * span.device_scale) : span.style->size * span.device_scale / 10);
}

std::vector<Interval> skip_ink(Interval extent, std::span<const TextPaintItem> glyphs, double top,
                               double bottom, double margin) {
  std::vector<Interval> gaps, parts;
  const auto ink_of = [](const TextPaintItem& item) {
    return std::get<Glyphs>(item.content).run.ink_bounds();
  };
  // The runs lie from left to right.
  auto item = std::ranges::partition_point(
      glyphs, [&](const TextPaintItem& it) { return ink_of(it).right() + margin < extent.left; });
  for (; item != glyphs.end() && ink_of(*item).x - margin <= extent.right; ++item) {
    std::ranges::copy(ink_intercepts(std::get<Glyphs>(item->content), top, bottom), std::back_inserter(gaps));
  }
  std::ranges::sort(gaps, {}, &Interval::left);
  double from = extent.left;
  for (const Interval& gap : gaps) {
    if (const double to = std::min(gap.left - margin, extent.right); to > from) parts.push_back({from, to});
    from = std::max(from, gap.right + margin);
  }
  if (from < extent.right) parts.push_back({from, extent.right});
  return parts;
}

/// `offset` is from the baseline to the line's top. `direction` (1 down, -1 up, 0 neither) is the side on
/// which a second line or a wave lies.
void add_line(const DecoratedSpan& span, double offset, double direction,
              std::span<const TextPaintItem> glyphs, std::vector<TextPaintItem>& out) {
  const TextDecoration& decoration = span.style->decoration;
  const double thickness = thickness_of(span), pixel = 1 / span.device_scale;
  const auto add = [&](double top, double height, LineStyle style) {
    const double baseline = direction > 0 ? span.baseline : span.text_baseline;
    const Rect rect{span.extent.left, baseline + top * pixel, span.extent.right - span.extent.left,
                    height * pixel};
    constexpr double max_skip_margin = 13;
    out.push_back(
        {Decoration{{rect, decoration.color.value_or(span.style->fill_color.value_or(span.style->color)),
                     style, false, thickness * pixel, LineLook::chromium},
                    skip_ink(span.extent, glyphs, rect.y + pixel / 2,
                             std::max(rect.y + pixel / 2, rect.bottom() - pixel / 2),
                             std::min(thickness, max_skip_margin) * pixel)},
         span.node, span.line, span.layer});
  };
  const double top = std::floor(offset + 0.5), height = std::floor(thickness);
  const double marks_top = top + std::floor(thickness / 2) - std::floor(std::round(thickness) / 2);
  switch (decoration.style) {
    case Style::double_line:
      add(std::floor(offset + (direction == 0 ? 1 : direction) * (thickness + 1) + 0.5), height,
          LineStyle::solid);
      [[fallthrough]];
    case Style::solid: return add(top, height, LineStyle::solid);
    case Style::dotted: return add(marks_top, std::round(thickness), LineStyle::dotted);
    case Style::dashed: return add(marks_top, std::round(thickness), LineStyle::dashed);
    case Style::wavy: {
      // The wave is centred on a row of pixels, and stays within 1.37 thicknesses of it.
      const double rows = std::ceil(1.37 * thickness);
      return add(std::floor(offset + direction * (thickness + 1) + 0.5) - rows, 2 * rows + 1,
                 LineStyle::wavy);
    }
  }
}

}  // namespace

void add_lines_behind(const DecoratedSpan& span, std::span<const TextPaintItem> glyphs,
                      std::vector<TextPaintItem>& out) {
  const double thickness = thickness_of(span);
  if (!span.style->skip_ink) glyphs = {};
  if (span.style->decoration.underline) {
    const std::optional<Length>& offset = span.style->underline_offset;
    add_line(span,
             offset ? std::round(offset->of(span.style->size) * span.device_scale) : std::ceil(thickness / 2),
             1, glyphs, out);
  }
  if (span.style->decoration.overline) add_line(span, -span.ascent - std::floor(thickness), -1, glyphs, out);
}

void add_line_through(const DecoratedSpan& span, std::vector<TextPaintItem>& out) {
  if (span.style->decoration.line_through)
    add_line(span, -span.ascent / 3 - thickness_of(span) / 2, 0, {}, out);
}

}  // namespace smalti::detail
