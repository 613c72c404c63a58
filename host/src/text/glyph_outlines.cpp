#include "text/glyph_outlines.hpp"

#include <smalti/sdk/glyphs.hpp>

#include <cmath>

#include "plugins/status.hpp"
#include "text/failing.hpp"
#include "text/font_instance.hpp"

namespace smalti::detail {
namespace {

/// Calls `visit(verb, points)` for each step of one glyph of the run, in the run's own coordinates.
template <class Visit>
void walk_outline(const Glyphs& glyphs, std::size_t index, const Visit& visit) {
  const Glyph glyph = glyphs.run.glyph(index);
  const auto walk = [&](const smalti_outline& outline) {
    const smalti_point* next = outline.points;
    for (const smalti_verb verb : std::span(outline.verbs, outline.verb_count)) {
      const std::size_t count = verb == SMALTI_VERB_CLOSE ? 0 : std::max<std::size_t>(verb, 1);
      Point points[3];
      for (std::size_t i = 0; i < count; ++i, ++next)
        points[i] = glyphs.origin + Point{glyph.x, glyph.y} + Point{next->x, next->y} * glyphs.run.size();
      visit(verb, std::span<const Point>(points, count));
    }
  };
  const smalti_glyph_source& source = glyphs.run.font().instance().glyph_source();
  must(call_plugin([&](smalti_error* error) {
    return sdk::guard(error, [&] { sdk::read_glyph_outline(source, glyph.id, walk); });
  }));
}

/// The point at `t` on the Bézier curve whose control points are `from` and `rest`.
Point de_casteljau(Point from, std::span<const Point> rest, double t) {
  Point points[4] = {from};
  std::ranges::copy(rest, points + 1);
  for (std::size_t left = rest.size(); left > 0; --left) {
    for (std::size_t i = 0; i < left; ++i) points[i] = points[i] + (points[i + 1] - points[i]) * t;
  }
  return points[0];
}

/// Extends `extent` to include the part of the segment between `top` and `bottom`.
void include_segment(Point a, Point b, double top, double bottom, Interval& extent) {
  if (std::max(a.y, b.y) < top || std::min(a.y, b.y) > bottom) return;
  for (const Point end : {a, b}) {
    const double y = std::clamp(end.y, top, bottom);
    const double x = y == end.y ? end.x : a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
    extent = {std::min(extent.left, x), std::max(extent.right, x)};
  }
}

}  // namespace

std::vector<Interval> ink_intercepts(const Glyphs& glyphs, double top, double bottom) {
  std::vector<Interval> found;
  for (std::size_t index = 0; index < glyphs.run.glyph_count(); ++index) {
    const Glyph glyph = glyphs.run.glyph(index);
    const smalti_rect ink = glyphs.run.font().instance().glyph_bounds(glyph.id);
    const double baseline = glyphs.origin.y + glyph.y;
    if (baseline + ink.bottom * glyphs.run.size() < top || baseline + ink.top * glyphs.run.size() > bottom)
      continue;

    Interval extent{HUGE_VAL, -HUGE_VAL};
    Point start, pen;
    walk_outline(glyphs, index, [&](smalti_verb verb, std::span<const Point> points) {
      if (verb == SMALTI_VERB_MOVE) start = pen = points[0];
      if (points.empty()) points = {&start, 1};
      const Point from = pen;
      const int steps = verb == SMALTI_VERB_MOVE ? 0 : points.size() > 1 ? 8 : 1;
      for (int step = 1; step <= steps; ++step) {
        const Point to = de_casteljau(from, points, static_cast<double>(step) / steps);
        include_segment(std::exchange(pen, to), to, top, bottom, extent);
      }
    });
    if (extent.left <= extent.right) found.push_back(extent);
  }
  return found;
}

Path paragraph_outline(const Paragraph& paragraph, Point corner) {
  PathBuilder path;
  const auto add = [&path, corner](smalti_verb verb, std::span<const Point> p) {
    switch (verb) {
      case SMALTI_VERB_MOVE: path.move_to(corner + p[0]); break;
      case SMALTI_VERB_LINE: path.line_to(corner + p[0]); break;
      case SMALTI_VERB_QUAD: path.quad_to(corner + p[0], corner + p[1]); break;
      case SMALTI_VERB_CUBIC: path.cubic_to(corner + p[0], corner + p[1], corner + p[2]); break;
      default: path.close();
    }
  };
  for (const TextPaintItem& item : paragraph.data().paint_items) {
    const auto* glyphs = std::get_if<Glyphs>(&item.content);
    for (std::size_t index = 0; glyphs && index < glyphs->run.glyph_count(); ++index)
      walk_outline(*glyphs, index, add);
  }
  return path.build();
}

}  // namespace smalti::detail
