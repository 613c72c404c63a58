#include "text/line_builder.hpp"

#include <algorithm>
#include <cmath>

#include "text/decorations.hpp"
#include "text/glyph_outlines.hpp"

namespace smalti::detail {
namespace {

/// A line box's extent above and below its baseline, including half-leading, in device pixels.
struct LineMetrics {
  double above = 0, below = 0;

  void include(const LineMetrics& other) {
    *this = {std::max(above, other.above), std::max(below, other.below)};
  }
};

/// CSS's half-leading: above = ascent + floor((line height - ascent - descent) / 2).
LineMetrics font_line_metrics(const FontInstance& font, double size,
                              const std::optional<LineHeight>& line_height, double scale) {
  const auto pixels = [&](float ems) { return std::round(ems * size * scale); };
  const double ascent = pixels(font.metrics().ascent), descent = pixels(font.metrics().descent);
  const double height = line_height
                            ? std::round((line_height->pixels + line_height->factor * size) * scale * 64) / 64
                            : ascent + descent + pixels(font.metrics().line_gap);
  const double above = ascent + std::floor((height - ascent - descent) / 2);
  return {above, height - above};
}

LineMetrics run_line_metrics(const ShapedText& text, std::uint32_t run, double scale) {
  const TextStyle& style = *text.runs[run].style;
  return font_line_metrics(*text.chains[run]->primary(), style.size, style.line_height, scale);
}

/// Fallback fonts contribute only with `line-height: normal`.
LineMetrics line_metrics(const ShapedText& text, const VisualLine& line, double scale) {
  LineMetrics metrics = run_line_metrics(text, 0, scale);
  for (const ShapedItem& fragment : line.fragments) {
    for (std::uint32_t at = fragment.begin; at < fragment.end; ++at) {
      if (at > fragment.begin && text.units[at].run == text.units[at - 1].run) continue;
      metrics.include(run_line_metrics(text, text.units[at].run, scale));
      if (!text.style_at(at).line_height)
        metrics.include(font_line_metrics(**fragment.font, fragment.size, std::nullopt, scale));
    }
  }
  return metrics;
}

/// Batches consecutive glyphs of one font, size and style into glyph runs.
class GlyphRunBuilder {
 public:
  GlyphRunBuilder(const ShapedText& text, double baseline) : text_(text), baseline_(baseline) {}

  void add(const FontPointer& font, double size, std::uint32_t run, std::uint32_t glyph, Point at) {
    if (const smalti_rect ink = font->glyph_bounds(glyph); !(ink.left < ink.right) || size <= 0) return;
    if (!glyphs_.empty() && (font != *font_ || size != size_ || run != run_)) flush();
    font_ = &font;
    size_ = size;
    run_ = run;
    glyphs_.push_back({glyph, static_cast<float>(at.x), static_cast<float>(at.y)});
  }

  std::vector<TextPaintItem> finish() {
    if (!glyphs_.empty()) flush();
    return std::move(paint_items_);
  }

 private:
  void flush() {
    const TextStyle& style = *text_.runs[run_].style;
    paint_items_.push_back(
        {Glyphs{
             {0, baseline_}, GlyphRun(Font(*font_), size_, glyphs_), style.fill_color.value_or(style.color)},
         run_});
    glyphs_.clear();
  }

  const ShapedText& text_;
  double baseline_;
  const FontPointer* font_ = nullptr;
  double size_ = 0;
  std::uint32_t run_ = 0;
  std::vector<Glyph> glyphs_;
  std::vector<TextPaintItem> paint_items_;
};

void place_glyphs(const ShapedText& text, const ShapedItem& fragment, double x, GlyphRunBuilder& out) {
  fragment.for_each_cluster(
      [&](std::uint32_t begin, std::uint32_t end, std::span<const smalti_shaped_glyph> glyphs) {
        double pen = std::exchange(x, x + text.width_of(begin, end));
        if (end == begin + 1 && is_invisible(text.string[begin])) return;
        for (const smalti_shaped_glyph& glyph : glyphs) {
          out.add(*fragment.font, fragment.size, text.units[begin].run, glyph.glyph,
                  {pen + glyph.offset.x * fragment.size, glyph.offset.y * fragment.size});
          pen += glyph.advance * fragment.size;
        }
      });
}

struct RunExtent {
  std::uint32_t run;
  Interval extent;
};

/// Appends the fragment's cluster boxes, and extends the extents of its style runs. Returns its right edge.
double place_cluster_boxes(const ShapedText& text, const ShapedItem& fragment, double x,
                           std::vector<ClusterBox>& cluster_boxes, std::vector<RunExtent>& extents) {
  std::vector<std::uint32_t> starts;
  for (std::uint32_t at = fragment.begin; at < fragment.end; at = text.cluster_end(at)) starts.push_back(at);
  if (fragment.right_to_left()) std::ranges::reverse(starts);
  for (const std::uint32_t at : starts) {
    const TextUnit& unit = text.units[at];
    const double left = std::exchange(x, x + text.width_of(at, text.cluster_end(at)));
    if (unit.is_padding) continue;
    ClusterBox box{unit.source, text.units[text.cluster_end(at)].source, static_cast<float>(left),
                   static_cast<float>(x)};
    if (fragment.right_to_left()) std::swap(box.leading, box.trailing);
    cluster_boxes.push_back(box);
    if (extents.empty() || extents.back().run != unit.run) extents.push_back({unit.run, {left, left}});
    extents.back().extent.right = x;
  }
  return x;
}

/// The paragraph's decoration propagates to every span, with its own colour and position.
std::vector<DecoratedSpan> decorated_spans(const ShapedText& text, std::span<const RunExtent> extents,
                                           double baseline, double scale) {
  std::vector<DecoratedSpan> spans;
  const auto add = [&](std::uint32_t run, Interval extent) {
    const TextStyle& style = *text.runs[run].style;
    if (!style.decoration.underline && !style.decoration.overline && !style.decoration.line_through) return;
    const double ascent =
        std::round(text.chains[run]->primary()->metrics().ascent * style.size * scale) / scale;
    spans.push_back({style, run, extent, baseline, ascent, scale});
  };
  if (!extents.empty()) add(0, {extents.front().extent.left, extents.back().extent.right});
  for (const auto& [run, extent] : extents) {
    if (run != 0) add(run, extent);
  }
  return spans;
}

void add_fill_and_stroke(TextPaintItem fill, const TextStyle& style, std::vector<TextPaintItem>& out) {
  out.push_back(std::move(fill));
  if (style.stroke.width <= 0) return;
  TextPaintItem stroke{GlyphStroke{glyphs_outline(std::get<Glyphs>(out.back().content)),
                                   style.stroke.color.value_or(style.color), style.stroke.width},
                       out.back().run};
  out.insert(out.end() - (style.stroke_first ? 1 : 0), std::move(stroke));
}

TextLine line_below(const ParagraphData& paragraph, const LineMetrics& metrics, double x, double scale) {
  const double top = paragraph.size.height;
  return {{x, top, 0, (metrics.above + metrics.below) / scale}, top + metrics.above / scale};
}

}  // namespace

void add_line(ParagraphData& paragraph, const ShapedText& text, const VisualLine& line, double device_scale) {
  TextLine placed = line_below(paragraph, line_metrics(text, line, device_scale), line.left, device_scale);
  GlyphRunBuilder glyph_runs(text, placed.baseline);
  std::vector<RunExtent> extents;
  double x = line.left;
  const auto place_suffix = [&x, &glyph_runs, &suffix = line.suffix] {
    for (std::uint32_t i = 0; i < suffix.count; ++i, x += suffix.advance)
      glyph_runs.add(*suffix.font, suffix.size, suffix.run, suffix.glyph, {x, 0});
  };
  for (std::size_t i = 0; i < line.fragments.size(); ++i) {
    if (i == line.suffix_index) place_suffix();
    place_glyphs(text, line.fragments[i], x, glyph_runs);
    x = place_cluster_boxes(text, line.fragments[i], x, paragraph.cluster_boxes, extents);
  }
  if (line.suffix_index == line.fragments.size()) place_suffix();

  std::vector<TextPaintItem> glyphs = glyph_runs.finish();
  const std::vector<DecoratedSpan> decorated = decorated_spans(text, extents, placed.baseline, device_scale);
  for (const DecoratedSpan& span : decorated) add_lines_behind(span, glyphs, paragraph.paint_items);
  for (TextPaintItem& item : glyphs) {
    const TextStyle& style = *text.runs[item.run].style;
    add_fill_and_stroke(std::move(item), style, paragraph.paint_items);
  }
  for (const DecoratedSpan& span : decorated) add_line_through(span, paragraph.paint_items);

  placed.rect.width = x - line.left;
  placed.begin = text.units[line.range.begin].source;
  placed.end = text.units[line.range.end].source;
  paragraph.lines.push_back(placed);
  paragraph.line_cluster_ends.push_back(static_cast<std::uint32_t>(paragraph.cluster_boxes.size()));
  paragraph.size.height = placed.rect.bottom();
}

TextLine empty_line(const ParagraphData& paragraph, const ShapedText& text, double x, double device_scale) {
  TextLine line = line_below(paragraph, run_line_metrics(text, 0, device_scale), x, device_scale);
  line.begin = line.end = text.units.back().source;
  return line;
}

}  // namespace smalti::detail
