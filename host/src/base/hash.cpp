#include "base/hash.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace smalti::detail {

std::uint64_t hash_bytes(const void* bytes, std::size_t size, std::uint64_t seed) {
  // Hashing the pair, where XXH3 could take the seed itself, keeps long inputs on its fast path.
  const std::uint64_t pair[] = {seed, XXH3_64bits(bytes, size)};
  return XXH3_64bits(pair, sizeof pair);
}

}  // namespace smalti::detail
