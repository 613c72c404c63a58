// Unicode properties and segmentation, over ICU. Latin text takes fast paths, so that ICU's tables and rules
// are loaded only for text that needs them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace smalti::detail {

/// A UScriptCode.
using Script = int;

inline constexpr char16_t soft_hyphen = 0xad, no_break_space = 0xa0, object_replacement = 0xfffc;

/// Throws as "text/failing.hpp" describes, if this UErrorCode is a failure.
void check_icu(int status);

/// `text` is valid UTF-16.
constexpr char32_t next_character(std::u16string_view text, std::size_t& at) {
  const char32_t unit = text[at++];
  if (unit >> 10 != 0x36 || at == text.size()) return unit;
  return 0x10000 + ((unit & 0x3ff) << 10 | (text[at++] & 0x3ffU));
}

constexpr char32_t character_at(std::u16string_view text, std::size_t at) {
  return next_character(text, at);
}

/// For each unit, and for the end, whether a grapheme cluster starts there. Empty if one starts at each.
std::vector<bool> cluster_starts(std::u16string_view text);
/// For each code unit, and for the end, whether UAX #14 (with ICU's dictionaries) allows a break before it.
std::vector<bool> uax14_breaks(std::u16string_view text, const std::string& language);
struct WordSegment {
  std::size_t end;
  /// False for spaces and punctuation.
  bool is_word;
};
/// The text cut at UAX #29's word boundaries.
std::vector<WordSegment> word_segments(std::u16string_view text);
/// False if the text is sure to have nothing that runs from right to left.
bool may_be_right_to_left(std::u16string_view text);
/// The UAX #9 embedding level of each code unit. Without a base direction each paragraph has that of its
/// first strong character. A line feed has its paragraph's level.
std::vector<std::uint8_t> bidi_levels(std::u16string_view text, std::optional<bool> right_to_left);
/// UAX #9 rule L2: the indices of runs with these levels, in visual order.
std::vector<std::int32_t> visual_order(const std::vector<std::uint8_t>& levels);

/// A control or default-ignorable character, such as a joiner or a variation selector, which needs no glyph.
bool is_invisible(char32_t character);
bool is_space_separator(char32_t character);
/// Chinese or Japanese writing, its punctuation included, which is justified between any two characters.
bool is_ideographic(char32_t character);
bool is_letter(char32_t character);
/// A letter or a digit, between two of which `word-break` applies.
bool is_letter_or_digit(char32_t character);
/// Of a script such as Thai, whose words only a dictionary can find.
bool needs_dictionary(char32_t character);
char32_t to_upper(char32_t character);
char32_t to_lower(char32_t character);
std::u16string to_nfc(std::u16string_view text);
void append_utf8(std::string& text, char32_t character);

enum class Presentation { either, text, emoji };
/// `preferred` applies to a lone character that has an emoji form.
Presentation presentation_of(std::u16string_view cluster, Presentation preferred);

/// Negative for the Common, Inherited and Unknown scripts, which take the script of their neighbours.
Script script_of(char32_t character);
/// The ISO 15924 code, such as "Latn".
const char* script_name(Script script);
/// Whether letters join, so that letter-spacing must not be applied.
bool is_cursive(Script script);

/// Guesses the language of Han characters: Japanese if the text has kana, Korean if it has hangul, else
/// Chinese.
std::string_view han_language_of(std::u16string_view text);
/// The stated language if it is plausible for the character, and otherwise the likely language of its script.
std::string language_of(char32_t character, const std::string& stated, std::string_view han_language);

}  // namespace smalti::detail
