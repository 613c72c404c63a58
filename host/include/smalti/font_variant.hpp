#pragma once

#include <cstdint>

namespace smalti {

/// CSS's `font-variant-*` longhands and `font-kerning`. They select OpenType features, which
/// `TextStyle::features` overrides.
struct FontVariant {
  /// Small capitals are synthesised for a font that has none.
  enum class Caps : std::uint8_t { normal, small, all_small, petite, all_petite, unicase, titling };
  enum class Position : std::uint8_t { normal, sub, super };
  /// Whether a character that has both forms, and no variation selector, is taken from a colour font.
  enum class Emoji : std::uint8_t { normal, text, emoji };

  struct Ligatures {
    bool common = true, discretionary = false, historical = false, contextual = true;

    friend constexpr bool operator==(Ligatures, Ligatures) = default;
  };
  struct Numeric {
    enum class Figures : std::uint8_t { normal, lining, oldstyle };
    enum class Spacing : std::uint8_t { normal, proportional, tabular };
    enum class Fractions : std::uint8_t { normal, diagonal, stacked };

    Figures figures = Figures::normal;
    Spacing spacing = Spacing::normal;
    Fractions fractions = Fractions::normal;
    bool ordinal = false, slashed_zero = false;

    friend constexpr bool operator==(Numeric, Numeric) = default;
  };
  struct EastAsian {
    enum class Forms : std::uint8_t { normal, jis78, jis83, jis90, jis04, simplified, traditional };
    enum class Width : std::uint8_t { normal, full, proportional };

    Forms forms = Forms::normal;
    Width width = Width::normal;
    bool ruby = false;

    friend constexpr bool operator==(EastAsian, EastAsian) = default;
  };

  Caps caps = Caps::normal;
  Ligatures ligatures;
  Numeric numeric;
  EastAsian east_asian;
  Position position = Position::normal;
  Emoji emoji = Emoji::normal;
  bool historical_forms = false;
  bool kerning = true;

  friend constexpr bool operator==(const FontVariant&, const FontVariant&) = default;
};

}  // namespace smalti
