// List markers, and the predefined counter styles of CSS Counter Styles 3.
#pragma once

#include <smalti/export.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/text_style.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace smalti {

enum class ListStyleType : std::uint8_t {
  none,
  disc,
  circle,
  square,
  disclosure_open,
  disclosure_closed,
  decimal,
  decimal_leading_zero,
  lower_roman,
  upper_roman,
  lower_alpha,
  upper_alpha,
  lower_greek,
  armenian,
  georgian,
  hebrew,
  arabic_indic,
  persian,
  devanagari,
  bengali,
  thai,
  cjk_decimal,
};

/// A list item's marker: its image if it has one, or else its text, or else what `type` makes of its ordinal.
struct ListStyle {
  ListStyleType type = ListStyleType::disc;
  /// `list-style-position: inside`.
  bool inside = false;
  std::optional<ImageRef> image;
  /// A string as `list-style-type`, or the `content` of `::marker`. Nothing is added to it.
  std::optional<std::string> text;
  /// That of `::marker`. If unset, it is the item's.
  Shared<TextStyle> text_style;
};

/// What CSS's `counter()` gives, in UTF-8. A value outside the style's range is written in decimal.
SMALTI_API std::string format_counter(std::int32_t value, ListStyleType type);

}  // namespace smalti
