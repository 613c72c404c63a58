// What layout needs to know about characters. Latin text is answered here, so that ICU's tables and rules
// are read only for text that needs them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace smalti::detail {

/// A UScriptCode.
using Script = int;

inline constexpr char16_t soft_hyphen = 0xad, no_break_space = 0xa0;

/// `text` is valid UTF-16.
constexpr char32_t next_character(std::u16string_view text, std::size_t& at) {
  const char32_t unit = text[at++];
  if (unit >> 10 != 0x36 || at == text.size()) return unit;
  return 0x10000 + ((unit & 0x3ff) << 10 | (text[at++] & 0x3ffU));
}

constexpr char32_t character_at(std::u16string_view text, std::size_t at) {
  return next_character(text, at);
}

/// For each unit, and for the end, whether a grapheme cluster starts there.
std::vector<bool> cluster_starts(std::u16string_view text);
/// Likewise, whether Unicode's rules and dictionaries let a line start there.
std::vector<bool> unicode_line_starts(std::u16string_view text, const std::string& language);
/// A level for each unit, or none if all the text runs left to right.
std::vector<std::uint8_t> bidi_levels(std::u16string_view text, bool right_to_left);
/// The indices of runs with these levels, from left to right.
std::vector<std::int32_t> visual_order(const std::vector<std::uint8_t>& levels);

/// It needs no glyph: a control character, a joiner, a variation selector and the like.
bool is_invisible(char32_t character);
bool is_space_separator(char32_t character);
/// Chinese or Japanese writing, its punctuation included, which is justified between any two characters.
bool is_ideographic(char32_t character);
bool is_letter(char32_t character);
char32_t to_upper(char32_t character);
char32_t to_lower(char32_t character);
std::u16string composed(std::u16string_view text);

enum class Presentation { either, text, emoji };
Presentation presentation_of(std::u16string_view cluster);

/// None (a negative value) for a character that takes the script of its neighbours.
Script script_of(char32_t character);
/// As ISO 15924 spells it.
const char* script_name(Script script);
/// Its letters join, so spacing would tear its words apart.
bool is_cursive(Script script);

/// Han characters serve three languages. The kana or hangul near them tell which.
std::string_view han_language_of(std::u16string_view text);
/// The stated language if it can be that of the character, or else its script's usual one.
std::string language_of(char32_t character, const std::string& stated, std::string_view han_language);

}  // namespace smalti::detail
