#pragma once

#include "common/bytes.hpp"

namespace smalti::codecs {

/// A deflate (RFC 1951) encoder for filtered rows. zlib's is many times slower, and libdeflate's streams
/// cannot be joined, so it could use only one thread. It keeps its scratch memory between calls.
class Deflater {
 public:
  static constexpr size_t longest_input = 1 << 29;

  /// Blocks that are not final and that end on a byte, so that another call's can follow them.
  Buffer compress(Bytes input);

  /// Some literals, then a copy of earlier bytes. Only the last has a length of 0.
  struct Sequence {
    uint32_t literals;
    uint16_t length, distance;
  };

 private:
  void find_matches(Bytes input);

  std::vector<uint32_t> last_seen_;
  std::vector<Sequence> sequences_;
  Buffer output_;
};

}  // namespace smalti::codecs
