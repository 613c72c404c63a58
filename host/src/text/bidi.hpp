#pragma once

#include "text/prepared_text.hpp"

namespace smalti::detail {

/// The embedding level of each code unit, and then that of the last paragraph. A line feed has the level of
/// the paragraph that it ends. Empty if all are 0. It also sets the marks' `isolate_level`.
std::vector<std::uint8_t> resolve_levels(PreparedText& text);

}  // namespace smalti::detail
