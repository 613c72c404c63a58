#pragma once

#include <smalti/display_list.hpp>

#include <vector>

namespace smalti::detail {

/// Writes a display list, and leaves out each scope that nothing is painted in.
class ScopedList {
 public:
  void add(Primitive primitive) { list().add(std::move(primitive)); }
  void open(Push scope) { waiting_.push_back(std::move(scope)); }
  /// Writes the open scopes now, for one that matters even if it stays empty.
  DisplayList& list() {
    for (Push& scope : waiting_) list_.push(std::move(scope));
    written_ += waiting_.size();
    waiting_.clear();
    return list_;
  }

  /// How many scopes are open.
  std::size_t depth() const { return written_ + waiting_.size(); }
  void close_to(std::size_t target) {
    while (!waiting_.empty() && depth() > target) waiting_.pop_back();
    for (; written_ > target; --written_) list_.pop();
  }

 private:
  DisplayList list_;
  std::size_t written_ = 0;
  std::vector<Push> waiting_;
};

}  // namespace smalti::detail
