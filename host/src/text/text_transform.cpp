#include "text/text_transform.hpp"

#include <unicode/casemap.h>
#include <unicode/edits.h>
#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include <algorithm>

#include "text/unicode.hpp"

namespace smalti::detail {
namespace {

/// Unicode's full case mapping, in which ß becomes SS and the rules depend on the language.
void map_case(PreparedText& text, std::uint32_t begin, const TextStyle& style) {
  const bool upper = style.transform == TextTransform::uppercase;
  const std::span tail = std::span(text.string).subspan(begin);
  const bool has_dotless_i = style.language.starts_with("tr") || style.language.starts_with("az");
  if (!has_dotless_i && std::ranges::all_of(tail, [](char16_t unit) { return unit < 0x80; })) {
    for (char16_t& unit : tail) unit = static_cast<char16_t>(upper ? to_upper(unit) : to_lower(unit));
    return;
  }
  // No character maps to more than three.
  std::u16string mapped(3 * tail.size(), u'\0');
  icu::Edits edits;
  UErrorCode status = U_ZERO_ERROR;
  const auto map = upper ? &icu::CaseMap::toUpper : &icu::CaseMap::toLower;
  const std::int32_t length =
      map(style.language.c_str(), 0, tail.data(), static_cast<std::int32_t>(tail.size()), mapped.data(),
          static_cast<std::int32_t>(std::min<std::size_t>(mapped.size(), INT32_MAX)), &edits, status);
  check_icu(status);

  const std::vector<TextUnit> before(text.units.begin() + begin, text.units.end());
  text.units.resize(begin);
  for (icu::Edits::Iterator edit = edits.getFineIterator(); edit.next(status);) {
    for (std::int32_t i = 0; i < edit.newLength(); ++i) {
      const std::size_t from = edit.sourceIndex() + (edit.hasChange() ? 0 : i);
      text.units.push_back(before[std::min(from, before.size() - 1)]);
    }
  }
  text.string.resize(begin);
  text.string.append(mapped, 0, length);
}

void capitalize(PreparedText& text, std::uint32_t begin) {
  // A word can begin in an earlier span. Two characters are enough to tell, as in "don't".
  const std::uint32_t context = begin - std::min(begin, 4U);
  std::size_t start = context;
  for (const WordSegment& segment : word_segments(std::u16string_view(text.string).substr(context))) {
    if (start >= begin) {
      const auto letter = static_cast<UChar32>(character_at(text.string, start));
      const UChar32 title = u_totitle(letter);
      // A simple case mapping stays in its plane.
      if (title > 0xffff) text.string[start++] = U16_LEAD(title);
      text.string[start] = title > 0xffff ? U16_TRAIL(title) : static_cast<char16_t>(title);
    }
    start = context + segment.end;
  }
}

void widen(PreparedText& text, std::uint32_t begin, const TextStyle& style) {
  constexpr char16_t to_full_width = u'！' - u'!';
  for (char16_t& unit : std::span(text.string).subspan(begin)) {
    if (unit > ' ' && unit <= '~') unit += to_full_width;
    if (unit == ' ' && !collapses_spaces(style.white_space)) unit = u'\u3000';
  }
}

}  // namespace

void transform_tail(PreparedText& text, std::uint32_t begin, const TextStyle& style) {
  if (begin == text.size()) return;
  switch (style.transform) {
    case TextTransform::none: return;
    case TextTransform::capitalize: return capitalize(text, begin);
    case TextTransform::uppercase:
    case TextTransform::lowercase: return map_case(text, begin, style);
    case TextTransform::full_width: return widen(text, begin, style);
  }
}

}  // namespace smalti::detail
