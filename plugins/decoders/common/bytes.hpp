// Reading and writing the numbers in a file.
#pragma once

#include <smalti/sdk/image_codec.hpp>

#include <algorithm>
#include <vector>

namespace smalti::codecs {

using sdk::Bytes;
using Buffer = std::vector<uint8_t>;

inline std::string_view as_text(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline uint32_t little_endian(Bytes bytes) {
  uint32_t value = 0;
  for (size_t i = bytes.size(); i-- > 0;) value = value << 8 | bytes[i];
  return value;
}

inline uint32_t big_endian(Bytes bytes) {
  uint32_t value = 0;
  for (const uint8_t byte : bytes) value = value << 8 | byte;
  return value;
}

inline void append_little_endian(Buffer& buffer, uint64_t value, int length) {
  for (int i = 0; i < length; ++i) buffer.push_back(static_cast<uint8_t>(value >> (8 * i)));
}

inline void append_big_endian(Buffer& buffer, uint64_t value, int length) {
  for (int i = length; i-- > 0;) buffer.push_back(static_cast<uint8_t>(value >> (8 * i)));
}

/// round(sample * to / from)
constexpr uint32_t rescale(uint64_t sample, uint64_t from, uint64_t to) {
  return static_cast<uint32_t>((sample * to + from / 2) / from);
}

/// Element `index` of a row of `bits`-bit numbers, packed from each byte's high bit.
inline uint32_t packed_sample(const uint8_t* row, size_t index, uint32_t bits) {
  const size_t first = index * bits, end = first + bits;
  uint64_t window = 0;
  for (size_t byte = first / 8; byte < (end + 7) / 8; ++byte) window = window << 8 | row[byte];
  return static_cast<uint32_t>(window >> (-end % 8) & ((uint64_t{1} << bits) - 1));
}

/// A bounds-checked read position. Reading past the end throws a truncation error.
class Cursor {
 public:
  explicit Cursor(Bytes file, size_t position = 0) : rest_(file) { take(position); }

  Bytes take(size_t count) {
    if (count > rest_.size()) sdk::throw_cut_short();
    const Bytes taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }
  /// For libraries' read callbacks: copies up to `count` bytes, and returns the number copied.
  size_t read(void* into, size_t count) noexcept {
    count = std::min(count, rest_.size());
    std::copy_n(rest_.data(), count, static_cast<uint8_t*>(into));
    rest_ = rest_.subspan(count);
    return count;
  }
  uint8_t byte() { return take(1)[0]; }
  uint32_t to_little_endian(size_t length) { return little_endian(take(length)); }
  Bytes rest() const { return rest_; }

 private:
  Bytes rest_;
};

}  // namespace smalti::codecs
