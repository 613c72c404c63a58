#include "png/huffman.hpp"

#include <algorithm>

namespace smalti::codecs {
namespace {

constexpr uint16_t max_code_length = 15;

/// The depth of each leaf in the Huffman tree of `weights`, which are sorted in ascending order.
std::vector<uint16_t> leaf_depths(std::vector<uint64_t> weights) {
  const size_t leaves = weights.size(), nodes = 2 * leaves - 1;
  std::vector<size_t> parents(nodes);
  // The two-queue method: internal nodes are created in ascending order too, so the lightest node heads one
  // queue.
  size_t leaf = 0, branch = leaves;
  while (weights.size() < nodes) {
    uint64_t sum = 0;
    for (int child = 0; child < 2; ++child) {
      const bool take_leaf = leaf < leaves && (branch == weights.size() || weights[leaf] <= weights[branch]);
      const size_t taken = take_leaf ? leaf++ : branch++;
      parents[taken] = weights.size();
      sum += weights[taken];
    }
    weights.push_back(sum);
  }
  std::vector<uint16_t> depths(nodes);
  for (size_t node = nodes - 1; node-- > 0;) depths[node] = static_cast<uint16_t>(depths[parents[node]] + 1);
  depths.resize(leaves);
  return depths;
}

uint16_t reversed(uint32_t bits, int length) {
  uint32_t result = 0;
  for (int i = 0; i < length; ++i) result = result << 1 | (bits >> i & 1);
  return static_cast<uint16_t>(result);
}

}  // namespace

std::vector<Code> huffman_code(std::span<const uint32_t> counts) {
  std::vector<std::pair<uint32_t, size_t>> used;
  // The first two symbols always take part, because a code of one symbol is not complete.
  for (size_t symbol = 0; symbol < counts.size(); ++symbol)
    if (counts[symbol] > 0 || symbol < 2) used.emplace_back(counts[symbol], symbol);
  std::ranges::sort(used);

  // Length limiting: raising the smallest weights flattens the tree, at a negligible cost in size.
  std::vector<uint16_t> depths;
  for (uint64_t least = 1; depths.empty() || std::ranges::max(depths) > max_code_length; least *= 4) {
    std::vector<uint64_t> weights;
    weights.reserve(2 * used.size());
    for (const auto& [count, symbol] : used) weights.push_back(std::max<uint64_t>(count, least));
    depths = leaf_depths(std::move(weights));
  }

  std::vector<Code> codes(counts.size());
  for (size_t i = 0; i < used.size(); ++i) codes[used[i].second].length = depths[i];
  uint32_t next = 0;
  for (int length = 1; length <= max_code_length; ++length, next <<= 1)
    for (Code& code : codes)
      if (code.length == length) code.bits = reversed(next++, length);
  return codes;
}

}  // namespace smalti::codecs
