// What a DisplayList holds. A chunk that two lists share is immutable, so later stages can keep what they
// derive from it, and find that again when the chunk turns up in a new list.
#pragma once

#include <smalti/display_list.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>
#include <vector>

namespace smalti::detail {

/// A value that is derived from its owner on first use. A copy of the owner starts without it.
class Memo {
 public:
  Memo() = default;
  Memo(const Memo& /*other*/) {}
  Memo& operator=(const Memo&) = delete;

  ~Memo() { clear(); }

  /// `make()` returns a shared pointer to the value, or null to keep nothing. If threads race, each may call
  /// it, and all get the first one's value. [thread-safe]
  template <class T, class Make>
  const T* get(const Make& make) const {
    const Value* known = value_.load(std::memory_order_acquire);
    if (known == nullptr) {
      auto made = std::make_unique<const Value>(make());
      if (*made == nullptr) return nullptr;
      if (value_.compare_exchange_strong(known, made.get(), std::memory_order_acq_rel))
        known = made.release();
    }
    return static_cast<const T*>(known->get());
  }
  void clear() {
    if (value_.load(std::memory_order_relaxed) != nullptr) delete value_.exchange(nullptr);
  }

 private:
  using Value = std::shared_ptr<const void>;

  mutable std::atomic<const Value*> value_ = nullptr;
};

/// The least and the greatest device scale for which the box trees in a list were painted.
struct DeviceScales {
  double least = HUGE_VAL, greatest = 0;

  void add(DeviceScales more) { *this = {std::min(least, more.least), std::max(greatest, more.greatest)}; }
  /// One of them that is not `scale`, or 0 if there is none.
  double other_than(double scale) const {
    return greatest == 0 ? 0 : least != scale ? least : greatest != scale ? greatest : 0;
  }
};

struct NestedList {
  /// It comes before the chunk's own item of this index.
  std::size_t position = 0;
  DisplayList list;
  Point offset;
};

struct DisplayChunk {
  std::vector<DisplayList::Item> items;
  /// In order, and none empty.
  std::vector<NestedList> nested;
  /// How many items the nested lists have when flattened. It saturates.
  std::uint64_t nested_size = 0;
  /// The longest chain of nested lists below this one.
  std::uint32_t height = 0;

  DeviceScales device_scales;

  Memo flat_items, scene;

  std::uint64_t flat_size() const { return items.size() + nested_size; }

  /// Calls `on_item(item)` and `on_nested(nested)` in paint order, until one returns false. Returns whether
  /// it reached the end.
  template <class OnItem, class OnNested>
  bool for_each(const OnItem& on_item, const OnNested& on_nested) const {
    auto next = nested.begin();
    for (std::size_t i = 0;; ++i) {
      for (; next != nested.end() && next->position == i; ++next) {
        if (!on_nested(*next)) return false;
      }
      if (i == items.size()) return true;
      if (!on_item(items[i])) return false;
    }
  }
};

}  // namespace smalti::detail
