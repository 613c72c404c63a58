#include "boxes/id_counts.hpp"

#include "base/hash.hpp"
#include "boxes/box_store.hpp"

namespace smalti::detail {
namespace {

std::uint64_t hash_id(const std::string& id) {
  return id.empty() ? 0 : hash_bytes(id.data(), id.size()) | 1U;
}

}  // namespace

// Old ids go before new ones come, so that an id which moves to another box is not taken for a duplicate.
std::vector<std::string> IdCounts::update(const BoxStore& store) {
  hashes_.resize(store.nodes.size());
  std::vector<NodeIndex> named;
  store.edits.for_each_since(edits_seen_, [&](NodeIndex node) {
    const std::uint64_t hash = hash_id(store.nodes[node].box.id), old = hashes_[node];
    if (hash == old) return;
    if (old != 0 && --counts_[old] == 0) counts_.erase(old);
    hashes_[node] = 0;
    if (hash != 0) named.push_back(node);
  });
  std::vector<std::string> duplicates;
  for (const NodeIndex node : named) {
    const std::string& id = store.nodes[node].box.id;
    const std::uint64_t hash = hash_id(id);
    if (++counts_[hash] == 2) duplicates.push_back(id);
    hashes_[node] = hash;
  }
  edits_seen_ = store.edits.stamp();
  std::ranges::sort(duplicates);
  return duplicates;
}

bool IdCounts::contains(const std::string& id) const {
  return counts_.contains(hash_id(id));
}

}  // namespace smalti::detail
