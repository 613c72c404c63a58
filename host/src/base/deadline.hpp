// Cooperative interruption. Long loops poll the thread's Deadline and throw, and each entry point turns that
// into an error. The code in between is already safe against exceptions, because any allocation can throw.
#pragma once

#include <smalti/deadline.hpp>
#include <smalti/sdk/host.hpp>

namespace smalti::detail {

/// Throws sdk::Interrupted if this thread's work should stop. Call it only beneath `catch_out_of_memory`.
inline void poll_deadline() {
  if (!Deadline::check()) throw sdk::Interrupted();
}

/// Polls on one call in many, for a loop whose steps take less than reading the clock does.
class DeadlinePoller {
 public:
  void operator()() {
    if (++calls_ % 256 == 0) poll_deadline();
  }

 private:
  unsigned calls_ = 0;
};

/// A parallel job's task, which runs under the deadline of the thread that made it.
class TaskWithDeadline {
 public:
  TaskWithDeadline(smalti_task task, void* context);

  /// A smalti_task, whose context is a TaskWithDeadline.
  static void run(void* self, std::uint32_t index, std::uint32_t worker);

 private:
  smalti_task task_;
  void* context_;
  const Deadline* deadline_;
};

}  // namespace smalti::detail
