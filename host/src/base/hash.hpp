#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace smalti::detail {

std::uint64_t hash_bytes(const void* bytes, std::size_t size, std::uint64_t seed = 0);

/// Builds a 64-bit hash from values that have no padding. The order of the values matters.
class Hasher {
 public:
  template <class... Values>
    requires(std::is_trivially_copyable_v<Values> && ...)
  Hasher& add(const Values&... values) {
    ((state_ = hash_bytes(&values, sizeof values, state_)), ...);
    return *this;
  }
  template <class Range>
  Hasher& add_all(const Range& range) {
    const auto bytes = std::as_bytes(std::span(range));
    state_ = hash_bytes(bytes.data(), bytes.size(), state_);
    return *this;
  }
  std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace smalti::detail
