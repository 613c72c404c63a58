#pragma once

#include <atomic>
#include <cstddef>
#include <utility>

namespace smalti {

/// A copy-on-write value. Until it is set or edited it reads as `T{}` and costs one null pointer, which keeps
/// a box with few properties small.
template <class T>
class Shared {
 public:
  Shared() = default;
  Shared(T value) : block_(new Block{std::move(value)}) {}
  Shared(const Shared& other) : block_(other.block_) {
    if (block_) block_->ref_count.fetch_add(1, std::memory_order_relaxed);
  }
  Shared(Shared&& other) noexcept : block_(std::exchange(other.block_, nullptr)) {}
  Shared& operator=(Shared other) noexcept {
    std::swap(block_, other.block_);
    return *this;
  }
  ~Shared() {
    if (block_ && block_->ref_count.fetch_sub(1, std::memory_order_acq_rel) == 1) delete block_;
  }

  /// False if it has never been given a value or edited.
  explicit operator bool() const { return block_ != nullptr; }
  const T& operator*() const { return block_ ? block_->value : initial(); }
  const T* operator->() const { return &**this; }

  /// A mutable reference, after copying the value if it is shared. Copying this object invalidates the
  /// reference.
  T& edit() {
    if (!block_ || block_->ref_count.load(std::memory_order_acquire) > 1) *this = Shared(**this);
    return block_->value;
  }

 private:
  struct Block {
    T value;
    std::atomic<std::size_t> ref_count{1};
  };

  static const T& initial() {
    static const T value{};
    return value;
  }

  Block* block_ = nullptr;
};

}  // namespace smalti
