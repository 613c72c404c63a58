#pragma once

#include "text/prepared_text.hpp"

namespace smalti::detail {

/// Applies the style's `text-transform` to the text from `begin` to its end, which may change its length. A
/// new character keeps the source offset of the one that it replaces.
void transform_tail(PreparedText& text, std::uint32_t begin, const TextStyle& style);

}  // namespace smalti::detail
