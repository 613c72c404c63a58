#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace smalti::detail {

struct BoxStore;

/// How many of a tree's boxes have each id, kept up to date at the cost of the edits. It holds only hashes,
/// since it serves warnings.
class IdCounts {
 public:
  /// Takes in the edits since the last call. Returns the ids that they made ambiguous, sorted.
  std::vector<std::string> update(const BoxStore& store);
  bool contains(const std::string& id) const;

 private:
  /// By node. 0 for none.
  std::vector<std::uint64_t> hashes_;
  std::unordered_map<std::uint64_t, std::uint32_t> counts_;
  std::uint64_t edits_seen_ = 0;
};

}  // namespace smalti::detail
