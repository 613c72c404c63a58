#pragma once

#include <vector>

#include "boxes/node_index.hpp"

namespace smalti::detail {

/// Which slots were touched when. It is a most-recently-used list with a stamp on each slot, so any number of
/// readers can each find what is new to them at the cost of that alone, and it never outgrows the tree.
class EditLog {
 public:
  void touch(NodeIndex node) {
    if (node >= slots_.size()) slots_.resize(node + 1);
    Slot& slot = slots_[node];
    slot.stamp = ++stamp_;
    if (node == newest_) return;
    if (slot.newer != no_node) slots_[slot.newer].older = slot.older;
    if (slot.older != no_node) slots_[slot.older].newer = slot.newer;
    if (newest_ != no_node) slots_[newest_].newer = node;
    slot.newer = no_node;
    slot.older = newest_;
    newest_ = node;
  }

  /// That of the last touch.
  std::uint64_t stamp() const { return stamp_; }

  /// Calls `visit(node)` once for each slot that was touched after `stamp`.
  template <class Visit>
  void for_each_since(std::uint64_t stamp, const Visit& visit) const {
    for (NodeIndex node = newest_; node != no_node && slots_[node].stamp > stamp; node = slots_[node].older)
      visit(node);
  }

 private:
  struct Slot {
    std::uint64_t stamp = 0;
    NodeIndex newer = no_node, older = no_node;
  };

  std::vector<Slot> slots_;
  NodeIndex newest_ = no_node;
  std::uint64_t stamp_ = 0;
};

}  // namespace smalti::detail
