// Line break opportunities: UAX #14 through ICU, tailored by CSS's `white-space`, `word-break` and `hyphens`.
//
// Spaces, soft hyphens and pairs of ASCII characters are decided here, so ICU's break iterator, which is slow
// to create, runs only for text with other characters. Dictionary hyphenation adds its opportunities last.
#include "text/break_opportunities.hpp"

#include <algorithm>

#include "base/deadline.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {
namespace {

bool is_one_of(char16_t unit, std::u16string_view units) {
  return units.find(unit) != units.npos;
}

bool is_digit(char16_t unit) {
  return unit >= '0' && unit <= '9';
}

bool is_alphanumeric(char16_t unit) {
  return is_digit(unit) || ((unit | 0x20) >= 'a' && (unit | 0x20) <= 'z');
}

/// Between two ASCII characters, browsers allow fewer breaks than UAX #14 does: none after a slash, for
/// example.
bool breaks_in_ascii(std::u16string_view text, std::size_t at) {
  const char16_t before = text[at - 1], after = text[at];
  if (before == '-' && is_digit(after)) return at > 1 && is_alphanumeric(text[at - 2]);
  if (before == '-') return !is_one_of(after, u"!$),./:;?]}");
  if (before == '?') return !is_one_of(after, u"!\"'),./:;?]}");
  return is_one_of(after, u"(<[{") && !is_alphanumeric(before) && !is_one_of(before, u"$'(/<@[^_`{");
}

bool is_breaking_space(char16_t unit) {
  return unit == ' ' || unit == '\t';
}

/// `break-all` allows a break between any two letters or digits, and `keep-all` between none.
std::optional<Break> word_break_at(const PreparedText& text, std::uint32_t at, WordBreak mode) {
  if (mode != WordBreak::break_all && mode != WordBreak::keep_all) return std::nullopt;
  std::uint32_t start = at - 1;
  while (start > 0 && !text.units[start].starts_cluster) --start;
  const char32_t before = character_at(text.string, start), after = character_at(text.string, at);
  if (!is_letter_or_digit(before) || !is_letter_or_digit(after)) return std::nullopt;
  if (mode == WordBreak::keep_all) return needs_dictionary(after) ? std::nullopt : std::optional(Break::none);
  // Chinese and Japanese already break between letters, except before those that may not start a line.
  return is_ideographic(after) ? std::nullopt : std::optional(Break::allowed);
}

/// Between two spans, their nearest common ancestor decides (CSS Text 3 §5.1), but a space that may wrap
/// always allows a break after it.
bool may_wrap_at(const PreparedText& text, std::uint32_t at) {
  const std::uint32_t node = common_ancestor(text.nodes, text.units[at - 1].node, text.units[at].node);
  return wraps(text.nodes[node].style->white_space) ||
         (is_breaking_space(text.string[at - 1]) && wraps(text.style_at(at - 1).white_space));
}

/// As in browsers, a <wbr> applies even where text does not wrap.
void mark_explicit_opportunities(PreparedText& text) {
  for (const InlineMark& mark : text.marks) {
    if (text.nodes[mark.node].kind == TextSpan::Kind::break_opportunity && mark.offset < text.size() &&
        !text.units[mark.offset].hangs && text.string[mark.offset] != '\n')
      text.units[mark.offset].line_break = Break::allowed;
  }
}

void mark_hyphenation(PreparedText& text, Hyphenator& hyphenator) {
  const auto in_word = [&text](std::uint32_t at) {
    return text.string[at] == soft_hyphen ||
           (text.style_at(at).hyphens == Hyphens::automatic && is_letter(text.string[at]));
  };
  std::u16string word;
  DeadlinePoller poll;
  for (std::uint32_t begin = 0; begin < text.size(); begin += static_cast<std::uint32_t>(word.size()) + 1) {
    poll();
    word.clear();
    for (std::uint32_t at = begin; at < text.size() && in_word(at); ++at)
      word += static_cast<char16_t>(to_lower(text.string[at]));
    // Soft hyphens in a word replace the dictionary's.
    if (word.empty() || is_one_of(soft_hyphen, word) || is_ideographic(word[0])) continue;
    const TextStyle& style = text.style_at(begin);
    if (!wraps(style.white_space)) continue;
    for (const std::size_t offset :
         hyphenator.breaks_in(word, language_of(word[0], style.language, text.han_language))) {
      TextUnit& unit = text.units[begin + offset];
      if (unit.starts_cluster && unit.line_break == Break::none) unit.line_break = Break::with_hyphen;
    }
  }
}

}  // namespace

void mark_break_opportunities(PreparedText& text, Hyphenator& hyphenator) {
  std::vector<bool> uax14;
  const auto opportunity = [&](std::uint32_t at) {
    const char16_t before = text.string[at - 1], after = text.string[at];
    const TextStyle& style = text.style_at(at - 1);
    if (is_alphanumeric(before) && is_alphanumeric(after) && style.word_break != WordBreak::break_all)
      return Break::none;
    if (!text.units[at].starts_cluster || after == '\n' || !may_wrap_at(text, at)) return Break::none;
    if (is_breaking_space(before) && style.white_space == WhiteSpace::break_spaces) return Break::allowed;
    if (is_breaking_space(after)) return Break::none;
    if (is_breaking_space(before) || text.units[at - 1].is_atomic || text.units[at].is_atomic)
      return Break::allowed;
    if (before == soft_hyphen) return style.hyphens == Hyphens::none ? Break::none : Break::with_hyphen;
    if (const std::optional<Break> tailored = word_break_at(text, at, style.word_break)) return *tailored;
    if (before < 0x80 && after < 0x80) return breaks_in_ascii(text.string, at) ? Break::allowed : Break::none;
    if (uax14.empty()) uax14 = uax14_breaks(text.string, style.language);
    return uax14[at] ? Break::allowed : Break::none;
  };
  DeadlinePoller poll;
  for (std::uint32_t at = 1; at < text.size(); ++at) {
    poll();
    text.units[at].line_break = opportunity(at);
  }
  mark_explicit_opportunities(text);

  const auto hyphenates = [](const InlineNode& node) { return node.style->hyphens == Hyphens::automatic; };
  if (std::ranges::any_of(text.nodes, hyphenates)) mark_hyphenation(text, hyphenator);
}

}  // namespace smalti::detail
