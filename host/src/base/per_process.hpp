#pragma once

#include "base/os/process.hpp"

#include <atomic>
#include <memory>

namespace smalti::detail {

/// A T that belongs to one process: the child of a fork gets a new one.
///
/// It is for state that holds threads or child processes, and their locks. A fork copies none of the threads,
/// and may copy a lock that one of them held, so the child can neither use nor destroy the copy, and abandons
/// it. [thread-safe]
template <class T>
class PerProcess {
 public:
  PerProcess() = default;
  PerProcess(const PerProcess&) = delete;
  PerProcess& operator=(const PerProcess&) = delete;
  ~PerProcess() {
    if (Slot* slot = slot_; slot->forks == fork_count()) delete slot;
  }

  T& get() {
    Slot* slot = slot_;
    if (slot->forks == fork_count()) return slot->value;
    auto fresh = std::make_unique<Slot>();
    return slot_.compare_exchange_strong(slot, fresh.get()) ? fresh.release()->value : slot->value;
  }

 private:
  struct Slot {
    const unsigned forks = fork_count();
    T value;
  };
  std::atomic<Slot*> slot_ = new Slot;
};

}  // namespace smalti::detail
