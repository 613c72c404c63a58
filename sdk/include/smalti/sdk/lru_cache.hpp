#pragma once

#include <cstdint>
#include <list>
#include <unordered_map>

namespace smalti::sdk {

/// A map with a budget in bytes, which evicts the least recently used. [not-thread-safe]
template <class Key, class Value, class Hash = std::hash<Key>>
class LruCache {
 public:
  explicit LruCache(std::uint64_t budget) : budget_(budget) {}

  /// Null if it is absent. The pointer lives until the next change. Allocates nothing.
  Value* find(const Key& key) {
    const auto found = index_.find(key);
    if (found == index_.end()) return nullptr;
    entries_.splice(entries_.begin(), entries_, found->second);
    return &found->second->value;
  }

  /// A value that is larger than the whole budget is not kept.
  void insert(const Key& key, Value value, std::uint64_t bytes) {
    erase(key);
    bytes += entry_overhead;
    if (bytes > budget_) return;
    while (used_ + bytes > budget_) erase(*entries_.back().key);
    // The node is linked last, so that a failed allocation leaves the list and the index in step.
    Entries node;
    node.push_back({nullptr, std::move(value), bytes});
    node.front().key = &index_.emplace(key, node.begin()).first->first;
    entries_.splice(entries_.begin(), node);
    used_ += bytes;
  }

  void erase(const Key& key) {
    const auto found = index_.find(key);
    if (found == index_.end()) return;
    used_ -= found->second->bytes;
    entries_.erase(found->second);
    index_.erase(found);
  }

  std::uint64_t used_bytes() const { return used_; }

 private:
  struct Entry {
    const Key* key;
    Value value;
    std::uint64_t bytes;
  };
  using Entries = std::list<Entry>;
  static constexpr std::uint64_t entry_overhead = sizeof(Entry) + sizeof(Key) + 64;

  Entries entries_;
  std::unordered_map<Key, typename Entries::iterator, Hash> index_;
  std::uint64_t budget_;
  std::uint64_t used_ = 0;
};

}  // namespace smalti::sdk
