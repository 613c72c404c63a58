#include "text/line_builder.hpp"

#include <algorithm>
#include <cmath>

#include "text/decorations.hpp"

namespace smalti::detail {
namespace {

/// How far a line reaches from its baseline, in device pixels.
struct Reach {
  double above = 0, below = 0;

  void include(const Reach& other) { *this = {std::max(above, other.above), std::max(below, other.below)}; }
};

Reach reach_of(const FontInstance& font, double size, const std::optional<LineHeight>& line_height,
               double scale) {
  const auto pixels = [&](float ems) { return std::round(ems * size * scale); };
  const double ascent = pixels(font.metrics().ascent), descent = pixels(font.metrics().descent);
  const double height = line_height
                            ? std::round((line_height->pixels + line_height->factor * size) * scale * 64) / 64
                            : ascent + descent + pixels(font.metrics().line_gap);
  const double above = ascent + std::floor((height - ascent - descent) / 2);
  return {above, height - above};
}

Reach reach_of_run(const ShapedText& text, std::uint32_t run, double scale) {
  const TextStyle& style = *text.runs[run].style;
  return reach_of(*text.chains[run]->primary(), style.size, style.line_height, scale);
}

/// Fallback fonts count only where the line height is left to the fonts.
Reach reach_of_line(const ShapedText& text, const VisualLine& line, double scale) {
  Reach reach = reach_of_run(text, 0, scale);
  for (const ShapedItem& piece : line.pieces) {
    for (std::uint32_t at = piece.begin; at < piece.end; ++at) {
      if (at > piece.begin && text.units[at].run == text.units[at - 1].run) continue;
      reach.include(reach_of_run(text, text.units[at].run, scale));
      if (!text.style_at(at).line_height)
        reach.include(reach_of(**piece.font, piece.size, std::nullopt, scale));
    }
  }
  return reach;
}

/// Gathers glyphs into runs, for as long as their font, size and style stay the same.
class GlyphGatherer {
 public:
  GlyphGatherer(const ShapedText& text, double baseline) : text_(text), baseline_(baseline) {}

  void add(const FontPointer& font, double size, std::uint32_t run, std::uint32_t glyph, Point at) {
    if (const smalti_rect ink = font->glyph_bounds(glyph); !(ink.left < ink.right) || size <= 0) return;
    if (!glyphs_.empty() && (font != *font_ || size != size_ || run != run_)) flush();
    font_ = &font;
    size_ = size;
    run_ = run;
    glyphs_.push_back({glyph, static_cast<float>(at.x), static_cast<float>(at.y)});
  }

  std::vector<TextMark> finish() {
    if (!glyphs_.empty()) flush();
    return std::move(marks_);
  }

 private:
  void flush() {
    marks_.push_back(
        {Glyphs{{0, baseline_}, GlyphRun(Font(*font_), size_, glyphs_), text_.runs[run_].style->color},
         run_});
    glyphs_.clear();
  }

  const ShapedText& text_;
  double baseline_;
  const FontPointer* font_ = nullptr;
  double size_ = 0;
  std::uint32_t run_ = 0;
  std::vector<Glyph> glyphs_;
  std::vector<TextMark> marks_;
};

void place_glyphs(const ShapedText& text, const ShapedItem& piece, double x, GlyphGatherer& out) {
  piece.for_each_cluster(
      [&](std::uint32_t begin, std::uint32_t end, std::span<const smalti_shaped_glyph> glyphs) {
        double pen = std::exchange(x, x + text.width_of(begin, end));
        if (end == begin + 1 && is_invisible(text.string[begin])) return;
        for (const smalti_shaped_glyph& glyph : glyphs) {
          out.add(*piece.font, piece.size, text.units[begin].run, glyph.glyph,
                  {pen + glyph.offset.x * piece.size, glyph.offset.y * piece.size});
          pen += glyph.advance * piece.size;
        }
      });
}

struct RunExtent {
  std::uint32_t run;
  Interval extent;
};

/// Adds the piece's cells, and widens or adds the extents of its runs. Gives its right edge.
double place_cells(const ShapedText& text, const ShapedItem& piece, double x, std::vector<TextCell>& cells,
                   std::vector<RunExtent>& extents) {
  std::vector<std::uint32_t> starts;
  for (std::uint32_t at = piece.begin; at < piece.end; at = text.cluster_end(at)) starts.push_back(at);
  if (piece.right_to_left()) std::ranges::reverse(starts);
  for (const std::uint32_t at : starts) {
    const TextUnit& unit = text.units[at];
    const double left = std::exchange(x, x + text.width_of(at, text.cluster_end(at)));
    if (unit.is_padding) continue;
    TextCell cell{unit.source, text.units[text.cluster_end(at)].source, static_cast<float>(left),
                  static_cast<float>(x)};
    if (piece.right_to_left()) std::swap(cell.leading, cell.trailing);
    cells.push_back(cell);
    if (extents.empty() || extents.back().run != unit.run) extents.push_back({unit.run, {left, left}});
    extents.back().extent.right = x;
  }
  return x;
}

/// The text's own decoration runs through every span, in its own colour and at its own height.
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

TextLine line_below(const ParagraphData& paragraph, const Reach& reach, double x, double scale) {
  const double top = paragraph.size.height;
  return {{x, top, 0, (reach.above + reach.below) / scale}, top + reach.above / scale};
}

}  // namespace

void add_line(ParagraphData& paragraph, const ShapedText& text, const VisualLine& line, double device_scale) {
  TextLine placed = line_below(paragraph, reach_of_line(text, line, device_scale), line.left, device_scale);
  GlyphGatherer gatherer(text, placed.baseline);
  std::vector<RunExtent> extents;
  double x = line.left;
  const auto place_suffix = [&x, &gatherer, &suffix = line.suffix] {
    for (std::uint32_t i = 0; i < suffix.count; ++i, x += suffix.advance)
      gatherer.add(*suffix.font, suffix.size, suffix.run, suffix.glyph, {x, 0});
  };
  for (std::size_t i = 0; i < line.pieces.size(); ++i) {
    if (i == line.suffix_place) place_suffix();
    place_glyphs(text, line.pieces[i], x, gatherer);
    x = place_cells(text, line.pieces[i], x, paragraph.cells, extents);
  }
  if (line.suffix_place == line.pieces.size()) place_suffix();

  std::vector<TextMark> glyphs = gatherer.finish();
  const std::vector<DecoratedSpan> decorated = decorated_spans(text, extents, placed.baseline, device_scale);
  for (const DecoratedSpan& span : decorated) add_lines_behind(span, glyphs, paragraph.marks);
  std::ranges::move(glyphs, std::back_inserter(paragraph.marks));
  for (const DecoratedSpan& span : decorated) add_line_through(span, paragraph.marks);

  placed.rect.width = x - line.left;
  placed.begin = text.units[line.range.begin].source;
  placed.end = text.units[line.range.end].source;
  paragraph.lines.push_back(placed);
  paragraph.cell_ends.push_back(static_cast<std::uint32_t>(paragraph.cells.size()));
  paragraph.size.height = placed.rect.bottom();
}

TextLine empty_line(const ParagraphData& paragraph, const ShapedText& text, double x, double device_scale) {
  TextLine line = line_below(paragraph, reach_of_run(text, 0, device_scale), x, device_scale);
  line.begin = line.end = text.units.back().source;
  return line;
}

}  // namespace smalti::detail
