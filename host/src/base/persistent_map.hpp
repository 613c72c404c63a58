// A persistent hash map: a copy costs O(1), and an edit to either copy costs O(log n) and leaves the other
// as it was.
//
// It is a hash trie with path copying. An inner node picks one of 16 children by the next 4 bits of the hash,
// and a leaf is a bucket of up to 8 entries. An edit copies the nodes on its path that another map shares,
// and changes the others in place, so a batch of edits to one map copies each node at most once.
#pragma once

#include <smalti/names.hpp>
#include <smalti/shared.hpp>

#include <algorithm>
#include <variant>
#include <vector>

#include "base/hash.hpp"

namespace smalti::detail {

/// For a key with no padding.
template <class Key>
std::uint64_t hash_key(const Key& key) {
  if constexpr (std::is_pointer_v<Key>) {
    return mix_bits(reinterpret_cast<std::uintptr_t>(key));
  } else if constexpr (std::is_integral_v<Key>) {
    return mix_bits(static_cast<std::uint64_t>(key));
  } else {
    return hash_bytes(&key, sizeof key);
  }
}

template <class Kind>
std::uint64_t hash_key(const Name<Kind>& key) {
  return hash_bytes(key.text().data(), key.text().size());
}

/// Different copies may be used on different threads.
template <class Key, class Value>
class PersistentMap {
 public:
  std::size_t size() const { return root_->size; }
  bool empty() const { return size() == 0; }
  bool contains(const Key& key) const { return find(key) != nullptr; }

  /// Null if the key is absent. The pointer lasts until this map is edited.
  const Value* find(const Key& key) const {
    if (empty()) return nullptr;
    const std::uint64_t hash = hash_key(key);
    const Node* node = &*root_;
    for (int shift = 0; !node->children.empty(); shift += bits) node = &*node->children[slot(hash, shift)];
    const auto found = std::ranges::find_if(node->entries, Matches{hash, key});
    return found == node->entries.end() ? nullptr : &found->value;
  }

  /// Adds `initial` if the key is absent. The reference lasts until this map is copied or edited again.
  Value& edit(const Key& key, const Value& initial = {}) {
    const bool is_new = !contains(key);
    const std::uint64_t hash = hash_key(key);
    Node* node = &root_.edit();
    for (int shift = 0;; shift += bits) {
      if (is_new && node->entries.size() == bucket_size && shift < 64) split(*node, shift);
      node->size += is_new ? 1 : 0;
      if (node->children.empty()) break;
      node = &node->children[slot(hash, shift)].edit();
    }
    if (is_new) return node->entries.emplace_back(Entry{hash, key, initial}).value;
    return std::ranges::find_if(node->entries, Matches{hash, key})->value;
  }

  /// The key must be there. For a value that has no default.
  Value& edit_existing(const Key& key) { return edit(key, *find(key)); }

  void set(const Key& key, const Value& value) { edit(key, value) = value; }

  /// Returns whether the key was there.
  bool erase(const Key& key) {
    if (!contains(key)) return false;
    const std::uint64_t hash = hash_key(key);
    Shared<Node>* link = &root_;
    for (int shift = 0; (*link)->size > 1; shift += bits) {
      Node& node = link->edit();
      --node.size;
      if (node.children.empty()) return std::erase_if(node.entries, Matches{hash, key}) > 0;
      link = &node.children[slot(hash, shift)];
    }
    *link = {};
    return true;
  }

  /// The map must not be empty.
  const Key& any_key() const {
    const Node* node = &*root_;
    while (node->entries.empty())
      node =
          &**std::ranges::find_if(node->children, [](const Shared<Node>& child) { return child->size > 0; });
    return node->entries.front().key;
  }

  /// Calls `visit(key, value)` for each entry, in an order that depends on the hashes.
  template <class Visit>
  void for_each(Visit&& visit) const {
    for_each(*root_, visit);
  }

 private:
  static constexpr int bits = 4;
  static constexpr std::size_t fan_out = 1U << bits, bucket_size = 8;

  struct Entry {
    std::uint64_t hash;
    Key key;
    [[no_unique_address]] Value value;
  };
  /// Has entries or children, never both.
  struct Node {
    std::size_t size = 0;
    std::vector<Entry> entries;
    std::vector<Shared<Node>> children;
  };
  struct Matches {
    std::uint64_t hash;
    const Key& key;

    bool operator()(const Entry& entry) const { return entry.hash == hash && entry.key == key; }
  };

  static std::size_t slot(std::uint64_t hash, int shift) { return hash >> shift & (fan_out - 1); }

  static void split(Node& node, int shift) {
    node.children.resize(fan_out);
    for (Entry& entry : std::exchange(node.entries, {})) {
      Node& child = node.children[slot(entry.hash, shift)].edit();
      child.entries.push_back(std::move(entry));
      ++child.size;
    }
  }

  template <class Visit>
  static void for_each(const Node& node, Visit& visit) {
    for (const Entry& entry : node.entries) visit(entry.key, entry.value);
    for (const Shared<Node>& child : node.children) for_each(*child, visit);
  }

  Shared<Node> root_;
};

template <class Key>
using PersistentSet = PersistentMap<Key, std::monostate>;

}  // namespace smalti::detail
