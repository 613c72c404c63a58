#pragma once

#include <cstdint>
#include <string_view>

namespace smalti::formats {

/// Counts the mappings that are list items in YAML or JSON text, without expanding aliases. It neither builds
/// nor validates anything, so it is much faster than parsing. For valid text the count is a lower bound.
std::uint64_t count_listed_mappings(std::string_view text);

}  // namespace smalti::formats
