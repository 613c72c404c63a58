#include "text/paragraph/glyph_outlines.hpp"

#include <smalti/sdk/glyphs.hpp>

#include <cmath>
#include <map>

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

void append_outlines(PathBuilder& path, const Glyphs& glyphs, Point corner) {
  const auto add = [&path, corner](smalti_verb verb, std::span<const Point> p) {
    switch (verb) {
      case SMALTI_VERB_MOVE: path.move_to(corner + p[0]); break;
      case SMALTI_VERB_LINE: path.line_to(corner + p[0]); break;
      case SMALTI_VERB_QUAD: path.quad_to(corner + p[0], corner + p[1]); break;
      case SMALTI_VERB_CUBIC: path.cubic_to(corner + p[0], corner + p[1], corner + p[2]); break;
      default: path.close();
    }
  };
  for (std::size_t index = 0; index < glyphs.run.glyph_count(); ++index) walk_outline(glyphs, index, add);
}

struct GlyphImage {
  ImageRef image;
  /// In pixels, from the glyph's origin.
  Rect rect;
};

GlyphImage rasterize_glyph(const Font& font, std::uint32_t glyph, float pixels_per_em) {
  GlyphImage result;
  const auto keep = [&result](const smalti_glyph_bitmap& bitmap) {
    const auto [left, top, right, bottom] = bitmap.bounds;
    if (left >= right || top >= bottom) return;
    const PixelSize size{static_cast<std::uint32_t>(right - left), static_cast<std::uint32_t>(bottom - top)};
    RawImage pixels = RawImage::allocate(size).value();
    for (std::uint32_t y = 0; y < size.height; ++y) {
      const std::uint8_t* alpha = bitmap.pixels + std::size_t{y} * bitmap.stride + bitmap.channels - 1;
      for (std::size_t x = 0; x < size.width; ++x)
        std::fill_n(pixels.row(y) + 4 * x, 4, alpha[x * bitmap.channels]);
    }
    result = {ImageRef(std::move(pixels)), Rect::from_edges(left, top, right, bottom)};
  };
  must(call_plugin([&](smalti_error* error) {
    return sdk::guard(error, [&] {
      sdk::read_glyph_bitmap(font.instance().glyph_source(), glyph,
                             {pixels_per_em, 0, 0, pixels_per_em, 0, 0}, keep);
    });
  }));
  return result;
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

Path glyphs_outline(const Glyphs& glyphs) {
  PathBuilder path;
  append_outlines(path, glyphs, {});
  return path.build();
}

std::vector<Clip> glyph_clips(std::span<const Glyphs* const> runs, Point corner, double device_scale) {
  PathBuilder path;
  for (const Glyphs* glyphs : runs) {
    if (!glyphs->run.font().has_color()) append_outlines(path, *glyphs, corner);
  }
  std::vector<Clip> clips{PathClip{path.build()}};

  // A larger glyph is scaled up, which bounds the memory of each.
  constexpr double max_pixels_per_em = 512;
  std::map<std::tuple<const FontInstance*, std::uint32_t, float>, GlyphImage> images;
  for (const Glyphs* glyphs : runs) {
    if (!glyphs->run.font().has_color()) continue;
    const GlyphRun& run = glyphs->run;
    const auto pixels_per_em = static_cast<float>(std::min(run.size() * device_scale, max_pixels_per_em));
    const double pixel = run.size() / pixels_per_em;
    for (std::size_t index = 0; index < run.glyph_count(); ++index) {
      const Glyph glyph = run.glyph(index);
      const auto [entry, is_new] = images.try_emplace({&run.font().instance(), glyph.id, pixels_per_em});
      if (is_new) entry->second = rasterize_glyph(run.font(), glyph.id, pixels_per_em);
      const auto& [image, ink] = entry->second;
      if (ink.empty()) continue;
      const Point origin = corner + glyphs->origin + Point{glyph.x, glyph.y};
      const Rect rect{origin.x + ink.x * pixel, origin.y + ink.y * pixel, ink.width * pixel,
                      ink.height * pixel};
      clips.emplace_back(MaskClip{rect, {Paint(ImagePattern{image}, {rect})}});
    }
  }
  return clips;
}

}  // namespace smalti::detail
