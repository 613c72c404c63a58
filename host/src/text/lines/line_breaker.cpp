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
// depends on its position in the line, so it is computed here. A break between spans falls after those that
// close there and before those that open, so that an edge stays with its text.
//
// Widths come from shaping the paragraph once, unbroken. A break inside a ligature or a kerning pair is
// reshaped afterwards (visual_line.cpp) but not measured again, so such a line can be slightly wider or
// narrower than it was here. Unlike Knuth-Plass, the method is linear and leaves earlier lines alone when
// text is appended, at the price of less even lines. A width of 0 gives min-content, and an infinite one
// max-content.
#include "text/lines/line_breaker.hpp"

#include <cmath>

namespace smalti::detail {
namespace {

LineSuffix suffix_of(const ShapedContent& text, std::uint32_t node, char32_t preferred, char32_t plain,
                     std::uint32_t plain_count) {
  const FontPointer& font = text.fonts[node].chain->primary();
  const char32_t character = font->glyph_for(preferred) != 0 ? preferred : plain;
  LineSuffix suffix{&font, character, font->glyph_for(character), character == preferred ? 1 : plain_count,
                    text.nodes[node].style->size};
  suffix.advance = font->measure(suffix.glyph).advance * suffix.size;
  return suffix;
}

bool may_break_anywhere(const TextStyle& style, bool break_words) {
  if (style.word_break == WordBreak::break_word) return wraps(style.white_space);
  return wraps(style.white_space) && (style.overflow_wrap == OverflowWrap::anywhere ||
                                      (break_words && style.overflow_wrap == OverflowWrap::break_word));
}

/// Among the marks at this position's offset, the first that opens a span which goes on past them.
std::uint32_t first_mark_after_break(const PreparedText& text, TextPosition position) {
  std::uint32_t mark = position.mark;
  for (; mark < text.marks.size() && text.marks[mark].offset == position.offset; ++mark) {
    const InlineMark& it = text.marks[mark];
    if (it.kind == InlineMark::Kind::open && text.marks[text.nodes[it.node].close_mark].offset > it.offset)
      break;
  }
  return mark;
}

class GreedyBreaker {
 public:
  GreedyBreaker(const LineContext& context, TextPosition begin, const LineSpace& space)
      : context_(context),
        text_(context.text),
        space_(space),
        available_(space.width + overflow_tolerance),
        line_{begin, begin, begin.offset, space.indent} {}

  BrokenLine run() {
    for (std::uint32_t at = line_.begin.offset;; at = text_.cluster_end(at)) {
      line_.next.offset = at;
      const bool has_marks = has_mark_at(at);
      if (has_marks) pass_marks(first_mark_after_break(text_, line_.next));
      const TextUnit& unit = text_.units[at];
      const bool is_first = at == line_.begin.offset;
      if (unit.line_break != Break::none && !is_first) note_opportunity(unit.line_break);
      const BrokenLine before = line_;
      while (has_marks && has_mark_at(at)) pass_marks(line_.next.mark + 1);
      if (at == text_.size() || text_.string[at] == '\n') return finish_forced();

      const double advance = cluster_advance(at);
      if (unit.hangs) {
        hanging_ += advance;
        continue;
      }
      line_.width += std::exchange(hanging_, 0) + advance;
      line_.end = text_.cluster_end(at);
      if (line_.width <= available_) continue;
      if (best_) return *best_;
      if (!is_first && may_break_anywhere(text_.style_at(at), space_.break_words)) return before;
    }
  }

 private:
  bool has_mark_at(std::uint32_t at) const {
    return line_.next.mark < text_.marks.size() && text_.marks[line_.next.mark].offset == at;
  }

  void pass_marks(std::uint32_t end) {
    while (line_.next.mark < end) line_.width += context_.advance_of(text_.marks[line_.next.mark++]);
  }

  double cluster_advance(std::uint32_t at) const {
    if (text_.units[at].is_atomic) return context_.atomic_advance(text_.units[at].node);
    if (text_.string[at] == '\t') return tab_advance(text_, at, space_.start + line_.width + hanging_);
    double advance = text_.advances[at];
    while (!text_.units[++at].starts_cluster) advance += text_.advances[at];
    return advance;
  }

  void note_opportunity(Break kind) {
    BrokenLine here = line_;
    here.hyphenated = kind == Break::with_hyphen;
    if (here.hyphenated) here.width += hyphen_of(text_, text_.units[here.next.offset - 1].node).width();
    if (here.width <= available_ || !best_) best_ = here;
  }

  BrokenLine finish_forced() {
    const std::uint32_t at = line_.next.offset;
    if (at < text_.size()) {
      // The spans that end with the line feed end on its line.
      line_.next.offset = at + 1;
      while (has_mark_at(at + 1) && text_.marks[line_.next.mark].kind == InlineMark::Kind::close)
        pass_marks(line_.next.mark + 1);
    }
    if (line_.width > available_ && best_) return *best_;
    // Preserved spaces before a forced break hang conditionally: only if they do not fit.
    if (at > line_.end && line_.width + hanging_ <= available_ &&
        !collapses_spaces(text_.style_at(at - 1).white_space)) {
      line_.end = at;
      line_.width += hanging_;
    }
    line_.forced = true;
    return line_;
  }

  const LineContext& context_;
  const ShapedContent& text_;
  const LineSpace& space_;
  double available_;
  /// The line if it were broken at the current position.
  BrokenLine line_;
  /// The width of the spaces after `line_.end`.
  double hanging_ = 0;
  std::optional<BrokenLine> best_;
};

}  // namespace

LineSuffix hyphen_of(const ShapedContent& text, std::uint32_t node) {
  return suffix_of(text, node, U'\u2010', '-', 1);
}

LineSuffix ellipsis_of(const ShapedContent& text) {
  return suffix_of(text, 0, U'\u2026', '.', 3);
}

// The space is the paragraph's, whatever the font of the span (CSS Text 3 §4.2).
double tab_advance(const ShapedContent& text, std::uint32_t at, double x) {
  const FontInstance& font = *text.fonts[0].chain->primary();
  const TextStyle& style = *text.nodes[0].style;
  const TabSize tab = text.style_at(at).tab_size;
  const double space = font.measure(font.glyph_for(' ')).advance * style.size;
  const double period = tab.pixels + tab.spaces * (space + style.letter_spacing + style.word_spacing);
  if (!(period > 0)) return 0;
  const double to_stop = period - (x - std::floor(x / period) * period);
  return to_stop < space / 2 ? to_stop + period : to_stop;
}

BrokenLine break_line(const LineContext& context, TextPosition begin, const LineSpace& space) {
  const ShapedContent& text = context.text;
  if (text.plain_width && begin.offset == 0 &&
      space.indent + *text.plain_width <= space.width + overflow_tolerance) {
    return {begin, text.end(), text.size(), space.indent + *text.plain_width, false, true};
  }
  return GreedyBreaker(context, begin, space).run();
}

}  // namespace smalti::detail
