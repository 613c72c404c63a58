#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>

namespace smalti::detail {

std::uint64_t hash_bytes(const void* bytes, std::size_t size, std::uint64_t seed = 0);

/// A fast hash of one word: a Fibonacci multiply, with the high bits folded into the low ones.
constexpr std::uint64_t mix_bits(std::uint64_t value) {
  value *= 0x9E3779B97F4A7C15U;
  return value ^ value >> 32;
}

/// The hash of values that have no padding, in one pass over them, which is faster than a Hasher.
template <class... Values>
  requires(std::is_trivially_copyable_v<Values> && ...)
std::uint64_t hash_values(const Values&... values) {
  std::array<std::byte, (sizeof values + ...)> bytes;
  std::byte* next = bytes.data();
  ((std::memcpy(next, &values, sizeof values), next += sizeof values), ...);
  return hash_bytes(bytes.data(), bytes.size());
}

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
