#pragma once

#include <atomic>
#include <cstdint>

namespace smalti::detail {

/// A number above 0 that no other call in this process returns. It identifies an immutable value where an
/// address cannot, because the value may be freed and its address reused. [thread-safe]
inline std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> last{0};
  return last.fetch_add(1, std::memory_order_relaxed) + 1;
}

}  // namespace smalti::detail
