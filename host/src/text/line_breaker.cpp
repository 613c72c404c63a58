// Greedy (first-fit) line breaking, as in browsers.
//
// break_opportunities.cpp has already marked where a line may start. This pass walks the grapheme clusters in
// logical order, sums their advances, and remembers the last opportunity at which the line, with a hyphen if
// it needs one, still fits. At the first cluster that overflows it breaks:
// 1. at that opportunity, or at the first one if even that does not fit;
// 2. if there is none, before the cluster when `overflow-wrap` allows it;
// 3. otherwise at the next opportunity, and the line overflows.
//
// Trailing spaces hang: they never cause an overflow and are not part of the line's width. A tab's advance
// depends on its position in the line, so it is computed here.
//
// Widths come from shaping the paragraph once, unbroken. A break inside a ligature or a kerning pair is
// reshaped afterwards (visual_line.cpp) but not measured again, so such a line can be slightly wider or
// narrower than it was here. Unlike Knuth-Plass, the method is linear and leaves earlier lines alone when
// text is appended, at the price of less even lines. A width of 0 gives min-content, and an infinite one
// max-content.
#include "text/line_breaker.hpp"

#include <cmath>

namespace smalti::detail {
namespace {

/// Browsers lay out in units of 1/64 pixel, and let a line overflow by one unit.
constexpr double tolerance = 1.0 / 64;
constexpr double spaces_per_tab = 8;

LineSuffix suffix_of(const ShapedText& text, std::uint32_t run, char32_t preferred, char32_t plain,
                     std::uint32_t plain_count) {
  const FontPointer& font = text.chains[run]->primary();
  const std::uint32_t glyph = font->glyph_for(preferred);
  LineSuffix suffix{&font, run, glyph != 0 ? glyph : font->glyph_for(plain), glyph != 0 ? 1 : plain_count,
                    text.runs[run].style->size};
  suffix.advance = font->measure(suffix.glyph).advance * suffix.size;
  return suffix;
}

double tab_advance(const ShapedText& text, double x) {
  const FontInstance& font = *text.chains[0]->primary();
  const TextStyle& style = *text.runs[0].style;
  const double space = font.measure(font.glyph_for(' ')).advance * style.size;
  const double period = spaces_per_tab * (space + style.letter_spacing + style.word_spacing);
  if (!(period > 0)) return 0;
  const double to_stop = period - std::fmod(x, period);
  return to_stop < space / 2 ? to_stop + period : to_stop;
}

/// Whether this is white space that hangs: at the end of a line it does not count towards the width.
bool hangs(const ShapedText& text, std::uint32_t at) {
  if (text.string[at] != ' ' && text.string[at] != '\t' && text.string[at] != u'\u3000') return false;
  const WhiteSpace mode = text.style_at(at).white_space;
  return mode != WhiteSpace::pre && mode != WhiteSpace::break_spaces;
}

bool may_break_anywhere(const TextStyle& style, bool break_words) {
  if (style.word_break == WordBreak::break_word) return wraps(style.white_space);
  return wraps(style.white_space) && (style.overflow_wrap == OverflowWrap::anywhere ||
                                      (break_words && style.overflow_wrap == OverflowWrap::break_word));
}

}  // namespace

LineSuffix hyphen_before(const ShapedText& text, std::uint32_t at) {
  return suffix_of(text, text.units[at - 1].run, U'\u2010', '-', 1);
}

LineSuffix ellipsis_of(const ShapedText& text) {
  return suffix_of(text, 0, U'\u2026', '.', 3);
}

BrokenLine break_line(ShapedText& text, std::uint32_t begin, double width, bool break_words) {
  const double available = width + tolerance;
  BrokenLine current{begin, begin};
  std::optional<BrokenLine> best;
  double x = 0;
  std::uint32_t at = begin;
  for (; at < text.size() && text.string[at] != '\n'; at = text.cluster_end(at)) {
    current.next = at;
    if (const Break kind = text.units[at].line_break; kind != Break::none && at > begin) {
      BrokenLine here = current;
      here.hyphenated = kind == Break::with_hyphen;
      if (here.hyphenated) here.width += hyphen_before(text, at).width();
      if (here.width <= available || !best) best = here;
    }
    if (text.string[at] == '\t') text.units[at].advance = static_cast<float>(tab_advance(text, x));
    x += text.width_of(at, text.cluster_end(at));
    if (hangs(text, at)) continue;
    if (x > available && best) return *best;
    if (x > available && at > begin && may_break_anywhere(text.style_at(at), break_words)) return current;
    current.end = text.cluster_end(at);
    current.width = x;
  }
  // Preserved spaces before a forced break hang conditionally: only if they do not fit.
  if (at > current.end && x <= available && !collapses_spaces(text.style_at(at - 1).white_space))
    current = {begin, at, 0, x};
  current.next = std::min(at + 1, text.size());
  current.forced = true;
  return current;
}

}  // namespace smalti::detail
