#pragma once

#include "common/bytes.hpp"

namespace smalti::codecs {

/// A deflate (RFC 1951) encoder for filtered PNG rows. zlib is many times slower, and libdeflate's streams
/// cannot be concatenated, so it could use only one thread. Scratch memory is reused between calls.
class Deflater {
 public:
  static constexpr size_t max_input = 1 << 29;

  /// Returns non-final, byte-aligned blocks, so that the results of several calls can be concatenated.
  Buffer compress(Bytes input);

  /// An LZ77 sequence: literals followed by a match. Only the last has a match length of 0.
  struct Sequence {
    uint32_t literals;
    uint16_t length, distance;
  };

 private:
  void find_matches(Bytes input);

  std::vector<uint32_t> hash_table_;
  std::vector<Sequence> sequences_;
  Buffer output_;
};

}  // namespace smalti::codecs
