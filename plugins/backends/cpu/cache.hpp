// The caches of masks, ramps and glyphs, keyed by a 64-bit hash of their inputs. There are two levels: an LRU
// cache behind a mutex, and a lock-free view of it for each thread.
#pragma once

#include <smalti/sdk/lru_cache.hpp>

#include <algorithm>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace smalti::cpu {

/// The value must have no padding.
template <class T>
std::uint64_t hash_of(const T& value) {
  return XXH3_64bits(&value, sizeof value);
}

/// An LRU cache with a budget in bytes. A key must always name the same type of value. [thread-safe]
class SharedCache {
 public:
  explicit SharedCache(std::uint64_t budget) : budget_(budget), entries_(budget) {}

  struct Entry {
    std::shared_ptr<const void> value;
    std::size_t bytes = 0;
  };

  /// `make()` runs without the lock, so two threads may both make a value. It must be deterministic.
  template <class Make>
  Entry get(std::uint64_t key, const Make& make) {
    {
      const std::lock_guard lock(mutex_);
      if (const Entry* found = entries_.find(key)) return *found;
    }
    const auto value = std::make_shared<const decltype(make())>(make());
    Entry entry{value, sizeof *value + value->bytes()};
    const std::lock_guard lock(mutex_);
    entries_.insert(key, entry, entry.bytes);
    return entry;
  }

  std::uint64_t used_bytes() const {
    const std::lock_guard lock(mutex_);
    return entries_.used_bytes();
  }

  bool has_room_for(std::uint64_t bytes) const { return used_bytes() + bytes < budget_ / 2; }

 private:
  const std::uint64_t budget_;
  mutable std::mutex mutex_;
  sdk::LruCache<std::uint64_t, Entry> entries_;
};

/// One thread's front cache. It keeps a reference to each value that it has found, so that a second lookup
/// takes no lock, and nothing is freed while it is being painted.
class CacheView {
 public:
  explicit CacheView(SharedCache& shared) : shared_(shared) {}

  /// The reference lasts until `trim` or `finish_frame`.
  template <class Make>
  const auto& get(std::uint64_t key, const Make& make) {
    const void* value = slot_for(key).value;
    if (value == nullptr) [[unlikely]]
      value = hold(key, shared_.get(key, make));
    return *static_cast<const decltype(make())*>(value);
  }

  /// Drops its references if they hold more than 4 MiB.
  void trim() {
    if (held_bytes_ > (4U << 20)) release();
  }
  /// Drops its references only if the shared cache is filling up, and so must see what is in use and free
  /// what it evicts. Otherwise the threads would contend for the lock at the start of every frame.
  void finish_frame() {
    if (!shared_.has_room_for(held_bytes_)) release();
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    const void* value = nullptr;
  };

  void release() {
    if (!held_.empty()) std::ranges::fill(slots_, Slot{});
    held_.clear();
    held_bytes_ = 0;
  }

  Slot& slot_for(std::uint64_t key) {
    for (std::size_t i = key >> 32;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.key == key || slot.value == nullptr) return slot;
    }
  }

  const void* hold(std::uint64_t key, SharedCache::Entry entry) {
    if (4 * held_.size() > slots_.size()) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.value != nullptr) slot_for(slot.key) = slot;
      }
    }
    held_bytes_ += entry.bytes;
    held_.push_back(std::move(entry.value));
    return (slot_for(key) = {key, held_.back().get()}).value;
  }

  SharedCache& shared_;
  /// Open addressing with linear probing, about a quarter full at most. Its size is a power of two.
  std::vector<Slot> slots_{64};
  std::vector<std::shared_ptr<const void>> held_;
  std::size_t held_bytes_ = 0;
};

}  // namespace smalti::cpu
