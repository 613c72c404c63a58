#pragma once

#include <cstdint>
#include <span>

namespace smalti::fonts {

/// Big-endian numbers, from some place in an OpenType table to its end. What lies past the end reads as zero.
class TableBytes {
 public:
  TableBytes() = default;
  explicit TableBytes(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  bool empty() const { return bytes_.empty(); }
  std::size_t size() const { return bytes_.size(); }
  const std::uint8_t* address() const { return bytes_.data(); }

  /// Of 1 to 4 bytes.
  std::uint32_t unsigned_at(std::uint64_t at, std::uint64_t width) const {
    std::uint32_t value = 0;
    if (at + width > size()) return 0;
    for (const std::uint8_t byte : bytes_.subspan(at, width)) value = value << 8 | byte;
    return value;
  }
  std::int32_t signed_at(std::uint64_t at, std::uint64_t width) const {
    const auto unused_bits = static_cast<int>(32 - 8 * width);
    return static_cast<std::int32_t>(unsigned_at(at, width) << unused_bits) >> unused_bits;
  }
  std::uint32_t u8(std::uint64_t at) const { return unsigned_at(at, 1); }
  std::uint32_t u16(std::uint64_t at) const { return unsigned_at(at, 2); }
  std::uint32_t u32(std::uint64_t at) const { return unsigned_at(at, 4); }

  TableBytes from(std::uint64_t at) const {
    return at < size() ? TableBytes(bytes_.subspan(at)) : TableBytes();
  }
  /// Follows the offset of `width` bytes at `at`, which counts from here. Empty for a null offset.
  TableBytes follow(std::uint64_t at, std::uint64_t width) const {
    const std::uint32_t offset = unsigned_at(at, width);
    return offset == 0 ? TableBytes() : from(offset);
  }

 private:
  std::span<const std::uint8_t> bytes_;
};

}  // namespace smalti::fonts
