#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace smalti::codecs {

struct Code {
  /// Bit-reversed, as deflate writes it: the first bit is the least significant.
  uint16_t bits = 0;
  /// 0 for a symbol that is not used.
  uint16_t length = 0;
};

/// A complete canonical code of at most 15 bits, for two symbols or more with these counts.
std::vector<Code> huffman_code(std::span<const uint32_t> counts);

}  // namespace smalti::codecs
