#pragma once

#include <cstdint>
#include <string_view>

namespace smalti::formats {

/// How many mappings are items of lists in YAML or JSON text, leaving aliases aside. It builds nothing and
/// checks nothing, and so takes a small part of the time that parsing does. For sound text it never counts
/// too many.
std::uint64_t count_listed_mappings(std::string_view text);

}  // namespace smalti::formats
