#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace smalti::cpu {

/// An object pool for scratch memory. Tasks nest, so thread-local storage would not keep them apart.
/// [thread-safe]
template <class T>
class Pool {
 public:
  struct Return {
    Pool* pool = nullptr;
    void operator()(T* lent) const {
      const std::lock_guard lock(pool->mutex_);
      pool->free_.push_back({lent, std::this_thread::get_id()});
    }
  };
  using Loan = std::unique_ptr<T, Return>;

  /// The arguments construct a new object if none is free.
  template <class... Arguments>
  Loan borrow(Arguments&... arguments) {
    const std::lock_guard lock(mutex_);
    if (free_.empty()) {
      free_.reserve(2 * all_.size() + 1);  // So that giving one back cannot fail.
      return Loan(all_.emplace_back(std::make_unique<T>(arguments...)).get(), {this});
    }
    // What this thread used last is still in its processor's cache.
    const auto own =
        std::ranges::find(free_.rbegin(), free_.rend(), std::this_thread::get_id(), &Free::last_user);
    if (own != free_.rend()) std::swap(*own, free_.back());
    Loan loan(free_.back().value, {this});
    free_.pop_back();
    return loan;
  }

  /// These two require that nothing is borrowed.
  const std::vector<std::unique_ptr<T>>& all() const { return all_; }
  void clear() {
    free_.clear();
    all_.clear();
  }

 private:
  struct Free {
    T* value;
    std::thread::id last_user;
  };

  std::mutex mutex_;
  std::vector<std::unique_ptr<T>> all_;
  std::vector<Free> free_;
};

}  // namespace smalti::cpu
