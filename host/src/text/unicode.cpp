#include "text/unicode.hpp"

#include <unicode/ubidi.h>
#include <unicode/ubrk.h>
#include <unicode/uchar.h>
#include <unicode/uloc.h>
#include <unicode/unorm2.h>
#include <unicode/uscript.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <memory>

#include "base/ascii.hpp"
#include "text/failing.hpp"

namespace smalti::detail {
namespace {

constexpr char16_t first_combining_mark = 0x300, first_right_to_left = 0x590;

bool has(char32_t character, UProperty property) {
  return u_hasBinaryProperty(static_cast<UChar32>(character), property) != 0;
}

/// Dashes, quotation marks and the like, which neither combine nor have a direction.
bool is_plain_punctuation(char16_t unit) {
  return (unit >= 0x2010 && unit <= 0x2027) || unit == object_replacement;
}

using BreakIterator = std::unique_ptr<UBreakIterator, void (*)(UBreakIterator*)>;

BreakIterator open_break_iterator(UBreakIteratorType type, std::u16string_view text, const char* locale) {
  UErrorCode status = U_ZERO_ERROR;
  BreakIterator iterator(
      ubrk_open(type, locale, text.data(), static_cast<std::int32_t>(text.size()), &status), ubrk_close);
  check_icu(status);
  return iterator;
}

std::vector<bool> boundaries(UBreakIteratorType type, std::u16string_view text, const char* locale) {
  const BreakIterator iterator = open_break_iterator(type, text, locale);
  std::vector<bool> starts(text.size() + 1);
  for (std::int32_t at = 0; at != UBRK_DONE; at = ubrk_next(iterator.get())) starts[at] = true;
  return starts;
}

std::string primary_subtag(std::string_view tag) {
  return ascii_lower(tag.substr(0, tag.find_first_of("-_")));
}

}  // namespace

void check_icu(int status) {
  const auto code = static_cast<UErrorCode>(status);
  if (code == U_MEMORY_ALLOCATION_ERROR) throw std::bad_alloc();
  if (U_FAILURE(code))
    fail_text({ErrorCode::invalid_argument, std::string("ICU failed: ") + u_errorName(code)});
}

std::vector<bool> cluster_starts(std::u16string_view text) {
  const auto is_own_cluster = [](char16_t unit) {
    return unit < first_combining_mark || is_plain_punctuation(unit);
  };
  if (std::ranges::all_of(text, is_own_cluster)) return {};
  return boundaries(UBRK_CHARACTER, text, "");
}

std::vector<bool> uax14_breaks(std::u16string_view text, const std::string& language) {
  // Browsers use the "normal" rules, which let small kana start a line. Only these two languages differ.
  const std::string code = primary_subtag(language);
  return boundaries(UBRK_LINE, text,
                    code == "ja"   ? "ja@lb=normal"
                    : code == "zh" ? "zh@lb=normal"
                                   : "@lb=normal");
}

std::vector<WordSegment> word_segments(std::u16string_view text) {
  const BreakIterator iterator = open_break_iterator(UBRK_WORD, text, "");
  std::vector<WordSegment> segments;
  for (std::int32_t end = ubrk_next(iterator.get()); end != UBRK_DONE; end = ubrk_next(iterator.get())) {
    const std::size_t begin = segments.empty() ? 0 : segments.back().end;
    segments.push_back(
        {static_cast<std::size_t>(end), ubrk_getRuleStatus(iterator.get()) >= UBRK_WORD_NONE_LIMIT ||
                                            has(character_at(text, begin), UCHAR_EMOJI_PRESENTATION)});
  }
  return segments;
}

bool may_be_right_to_left(std::u16string_view text) {
  return std::ranges::any_of(
      text, [](char16_t unit) { return unit >= first_right_to_left && !is_plain_punctuation(unit); });
}

std::vector<std::uint8_t> bidi_levels(std::u16string_view text, std::optional<bool> right_to_left) {
  const std::unique_ptr<UBiDi, void (*)(UBiDi*)> bidi(ubidi_open(), ubidi_close);
  UErrorCode status = U_ZERO_ERROR;
  ubidi_setPara(bidi.get(), text.data(), static_cast<std::int32_t>(text.size()),
                right_to_left ? static_cast<UBiDiLevel>(*right_to_left) : UBIDI_DEFAULT_LTR, nullptr,
                &status);
  const UBiDiLevel* levels = ubidi_getLevels(bidi.get(), &status);
  check_icu(status);
  return {levels, levels + text.size()};
}

std::vector<std::int32_t> visual_order(const std::vector<std::uint8_t>& levels) {
  std::vector<std::int32_t> order(levels.size());
  if (levels.size() > 1)
    ubidi_reorderVisual(levels.data(), static_cast<std::int32_t>(levels.size()), order.data());
  return order;
}

bool is_invisible(char32_t character) {
  if (character < 0x100)
    return character < ' ' || (character >= 0x7f && character < 0xa0) || character == soft_hyphen;
  return character == 0x2028 || character == 0x2029 || has(character, UCHAR_DEFAULT_IGNORABLE_CODE_POINT);
}

bool is_space_separator(char32_t character) {
  return character >= no_break_space && u_charType(static_cast<UChar32>(character)) == U_SPACE_SEPARATOR;
}

bool is_ideographic(char32_t character) {
  if (character < 0x2e80) return false;
  return character <= 0x312f || (character >= 0xff00 && character <= 0xffef) ||
         has(character, UCHAR_IDEOGRAPHIC);
}

bool is_letter(char32_t character) {
  return has(character, UCHAR_ALPHABETIC);
}

bool is_letter_or_digit(char32_t character) {
  return has(character, UCHAR_POSIX_ALNUM);
}

bool needs_dictionary(char32_t character) {
  return u_getIntPropertyValue(static_cast<UChar32>(character), UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT;
}

char32_t to_upper(char32_t character) {
  return static_cast<char32_t>(u_toupper(static_cast<UChar32>(character)));
}

char32_t to_lower(char32_t character) {
  return static_cast<char32_t>(u_tolower(static_cast<UChar32>(character)));
}

std::u16string to_nfc(std::u16string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  const UNormalizer2* normalizer = unorm2_getNFCInstance(&status);
  check_icu(status);
  // Unicode promises that this form is never more than three times as long.
  std::u16string result(3 * text.size(), u'\0');
  const std::int32_t length =
      unorm2_normalize(normalizer, text.data(), static_cast<std::int32_t>(text.size()), result.data(),
                       static_cast<std::int32_t>(result.size()), &status);
  check_icu(status);
  result.resize(length);
  return result;
}

void append_utf8(std::string& text, char32_t character) {
  std::uint8_t bytes[U8_MAX_LENGTH];
  std::size_t length = 0;
  U8_APPEND_UNSAFE(bytes, length, character);
  text.append(reinterpret_cast<const char*>(bytes), length);
}

Presentation presentation_of(std::u16string_view cluster, Presentation preferred) {
  std::size_t at = 0;
  const char32_t base = next_character(cluster, at);
  if ((base < 0x80 && at == cluster.size()) || !has(base, UCHAR_EMOJI)) return Presentation::either;
  if (at == cluster.size()) {
    const bool is_default = preferred == Presentation::either && has(base, UCHAR_EMOJI_PRESENTATION);
    return is_default ? Presentation::emoji : preferred;
  }
  const char32_t second = next_character(cluster, at);
  if (second == 0xfe0e) return Presentation::text;
  const bool is_sequence = second == 0xfe0f || second == 0x20e3 || has(second, UCHAR_EMOJI_MODIFIER) ||
                           (second == 0x200d && at < cluster.size());
  return is_sequence || has(base, UCHAR_EMOJI_PRESENTATION) ? Presentation::emoji : Presentation::either;
}

Script script_of(char32_t character) {
  if (character < 0x80) return (character | 0x20) >= 'a' && (character | 0x20) <= 'z' ? USCRIPT_LATIN : -1;
  UErrorCode status = U_ZERO_ERROR;
  const UScriptCode script = uscript_getScript(static_cast<UChar32>(character), &status);
  return script <= USCRIPT_INHERITED || script == USCRIPT_UNKNOWN ? -1 : script;
}

const char* script_name(Script script) {
  return script < 0 || script == USCRIPT_LATIN ? "Latn"
                                               : uscript_getShortName(static_cast<UScriptCode>(script));
}

bool is_cursive(Script script) {
  return script == USCRIPT_ARABIC || script == USCRIPT_SYRIAC || script == USCRIPT_MONGOLIAN ||
         script == USCRIPT_NKO || script == USCRIPT_MANDAIC || script == USCRIPT_PHAGS_PA ||
         script == USCRIPT_HANIFI_ROHINGYA;
}

std::string_view han_language_of(std::u16string_view text) {
  for (const char16_t unit : text) {
    if (unit >= 0x3041 && unit <= 0x30fa) return "ja";
    if (unit >= 0xac00 && unit <= 0xd7a3) return "ko";
  }
  return "zh-Hans";
}

std::string language_of(char32_t character, const std::string& stated, std::string_view han_language) {
  Script script = script_of(character);
  if (is_ideographic(character) || script == USCRIPT_HANGUL) {
    const std::string code = primary_subtag(stated);
    return code == "zh" || code == "ja" || code == "ko" ? stated : std::string(han_language);
  }
  if (!stated.empty()) return stated;
  UErrorCode status = U_ZERO_ERROR;
  if (script < 0 && character >= first_right_to_left) {
    // A sign that a few scripts share, such as the Arabic comma, goes with the first of them.
    UScriptCode sharing[32];
    const bool found = uscript_getScriptExtensions(static_cast<UChar32>(character), sharing, 32, &status) > 0;
    if (found && sharing[0] > USCRIPT_INHERITED) script = sharing[0];
  }
  if (script < 0 || script == USCRIPT_LATIN) return "en";
  char likely[ULOC_FULLNAME_CAPACITY] = {};
  uloc_addLikelySubtags((std::string("und_") + script_name(script)).c_str(), likely, sizeof likely - 1,
                        &status);
  return primary_subtag(likely);
}

}  // namespace smalti::detail
