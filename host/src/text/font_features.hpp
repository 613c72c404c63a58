// From a style's font variants to OpenType features, as CSS Fonts 4 §7 orders them.
#pragma once

#include <smalti/text_style.hpp>

#include "text/font_instance.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {

/// A later one overrides an earlier one.
std::vector<smalti_font_setting> features_of(const TextStyle& style, const FontInstance& font, Script script);

/// Whether the character is shown as a capital of a smaller size, because the font lacks the style's
/// capitals.
bool is_synthetic_small_cap(const TextStyle& style, const FontInstance& font, char32_t character);

}  // namespace smalti::detail
