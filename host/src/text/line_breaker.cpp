#include "text/line_breaker.hpp"

#include <cmath>

namespace smalti::detail {
namespace {

/// Browsers lay out in 64ths of a pixel, and let a line be one of those too wide.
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

/// At the end of a line it takes no room.
bool hangs(const ShapedText& text, std::uint32_t at) {
  if (text.string[at] != ' ' && text.string[at] != '\t' && text.string[at] != u'\u3000') return false;
  const WhiteSpace mode = text.style_at(at).white_space;
  return mode != WhiteSpace::pre && mode != WhiteSpace::break_spaces;
}

bool may_break_anywhere(const TextStyle& style, bool break_words) {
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
  const double room = width + tolerance;
  BrokenLine so_far{begin, begin};
  std::optional<BrokenLine> best;
  double x = 0;
  std::uint32_t at = begin;
  for (; at < text.size() && text.string[at] != '\n'; at = text.cluster_end(at)) {
    so_far.next = at;
    if (const Break kind = text.units[at].line_break; kind != Break::none && at > begin) {
      BrokenLine here = so_far;
      here.hyphenated = kind == Break::with_hyphen;
      if (here.hyphenated) here.width += hyphen_before(text, at).width();
      if (here.width <= room || !best) best = here;
    }
    if (text.string[at] == '\t') text.units[at].advance = static_cast<float>(tab_advance(text, x));
    x += text.width_of(at, text.cluster_end(at));
    if (hangs(text, at)) continue;
    if (x > room && best) return *best;
    if (x > room && at > begin && may_break_anywhere(text.style_at(at), break_words)) return so_far;
    so_far.end = text.cluster_end(at);
    so_far.width = x;
  }
  // Kept spaces before a line feed hang only if they do not fit.
  if (at > so_far.end && x <= room && !collapses_spaces(text.style_at(at - 1).white_space))
    so_far = {begin, at, 0, x};
  so_far.next = std::min(at + 1, text.size());
  so_far.forced = true;
  return so_far;
}

}  // namespace smalti::detail
