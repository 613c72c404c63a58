#pragma once

#include <cstdint>
#include <limits>

namespace smalti::detail {

/// A slot in a BoxStore.
using NodeIndex = std::uint32_t;
inline constexpr NodeIndex no_node = std::numeric_limits<NodeIndex>::max();

}  // namespace smalti::detail
