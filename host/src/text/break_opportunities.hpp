#pragma once

#include "text/hyphenator.hpp"
#include "text/prepared_text.hpp"

namespace smalti::detail {

/// Sets each unit's `line_break`.
void mark_break_opportunities(PreparedText& text, Hyphenator& hyphenator);

}  // namespace smalti::detail
