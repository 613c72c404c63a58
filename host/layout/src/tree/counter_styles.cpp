// The counter systems of CSS Counter Styles 3, 3.1.
#include <smalti/layout/list_style.hpp>

#include <string_view>

namespace smalti {
namespace {

/// For a character of the Basic Multilingual Plane.
std::string utf8_of(char32_t character) {
  const auto byte = [](char32_t bits) { return static_cast<char>(bits); };
  if (character < 0x80) return {byte(character)};
  if (character < 0x800) return {byte(0xC0 | character >> 6), byte(0x80 | (character & 0x3F))};
  return {byte(0xE0 | character >> 12), byte(0x80 | (character >> 6 & 0x3F)),
          byte(0x80 | (character & 0x3F))};
}

std::string numeric(std::int32_t value, std::u32string_view digits) {
  std::string text;
  for (const char each : std::to_string(value)) text += each == '-' ? "-" : utf8_of(digits[each - '0']);
  return text;
}

std::string alphabetic(std::int32_t value, std::u32string_view letters) {
  if (value < 1) return std::to_string(value);
  std::string text;
  for (auto rest = static_cast<std::size_t>(value); rest > 0; rest = (rest - 1) / letters.size())
    text.insert(0, utf8_of(letters[(rest - 1) % letters.size()]));
  return text;
}

/// `letters` are those for 1 to 9, then for 10 to 90, and so on.
std::string by_decimal_place(std::int32_t value, std::u32string_view letters) {
  std::string text;
  for (std::size_t place = 0; value > 0; value /= 10, place += 9) {
    if (value % 10 > 0) text.insert(0, utf8_of(letters[place + value % 10 - 1]));
  }
  return text;
}

std::string roman(std::int32_t value, std::string_view letters) {
  // Each digit is spelt with its place's letters for 1, 5 and 10.
  constexpr std::string_view spellings[] = {"", "0", "00", "000", "01", "1", "10", "100", "1000", "02"};
  std::string text;
  for (std::size_t place = 0; value > 0; value /= 10, place += 2) {
    std::string digit;
    for (const char which : spellings[value % 10]) digit += letters[place + which - '0'];
    text.insert(0, digit);
  }
  return text;
}

std::string hebrew(std::int32_t value) {
  constexpr std::u32string_view letters = U"אבגדהוזחטיכלמנסעפצקרשת";
  std::string text = value >= 1000 ? hebrew(value / 1000) + "׳" : "";
  for (value %= 1000; value >= 500; value -= 400) text += "ת";
  // 15 and 16 are written as 9 + 6 and 9 + 7.
  if (value % 100 != 15 && value % 100 != 16) return text + by_decimal_place(value, letters);
  return text + by_decimal_place(value / 100 * 100 + 9, letters) + by_decimal_place(value % 100 - 9, letters);
}

}  // namespace

std::string format_counter(std::int32_t value, ListStyleType type) {
  const auto up_to = [value](std::int32_t most) { return value >= 1 && value <= most; };
  std::string decimal = std::to_string(value);
  switch (type) {
    case ListStyleType::none: return "";
    case ListStyleType::disc: return "•";
    case ListStyleType::circle: return "◦";
    case ListStyleType::square: return "■";
    case ListStyleType::disclosure_open: return "▾";
    case ListStyleType::disclosure_closed: return "▸";
    case ListStyleType::decimal: break;
    case ListStyleType::decimal_leading_zero: return decimal.size() < 2 ? "0" + decimal : decimal;
    case ListStyleType::lower_roman: return up_to(3999) ? roman(value, "ivxlcdm") : decimal;
    case ListStyleType::upper_roman: return up_to(3999) ? roman(value, "IVXLCDM") : decimal;
    case ListStyleType::lower_alpha: return alphabetic(value, U"abcdefghijklmnopqrstuvwxyz");
    case ListStyleType::upper_alpha: return alphabetic(value, U"ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    case ListStyleType::lower_greek: return alphabetic(value, U"αβγδεζηθικλμνξοπρστυφχψω");
    case ListStyleType::armenian:
      return up_to(9999) ? by_decimal_place(value, U"ԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔ") : decimal;
    case ListStyleType::georgian:
      return up_to(19999) ? by_decimal_place(value, U"აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ") : decimal;
    case ListStyleType::hebrew: return up_to(10999) ? hebrew(value) : decimal;
    case ListStyleType::arabic_indic: return numeric(value, U"٠١٢٣٤٥٦٧٨٩");
    case ListStyleType::persian: return numeric(value, U"۰۱۲۳۴۵۶۷۸۹");
    case ListStyleType::devanagari: return numeric(value, U"०१२३४५६७८९");
    case ListStyleType::bengali: return numeric(value, U"০১২৩৪৫৬৭৮৯");
    case ListStyleType::thai: return numeric(value, U"๐๑๒๓๔๕๖๗๘๙");
    case ListStyleType::cjk_decimal: return value >= 0 ? numeric(value, U"〇一二三四五六七八九") : decimal;
  }
  return decimal;
}

}  // namespace smalti
