#include "base/deadline.hpp"

#include <fmt/format.h>

#include <utility>

namespace smalti {
namespace {

/// The innermost scope that has a limit or a cancellation.
thread_local const Deadline* innermost = nullptr;

}  // namespace

Deadline::Deadline(const Limits& limits, std::optional<Cancellation> cancellation)
    : outer_(innermost), limit_ms_(limits.time_ms), cancellation_(std::move(cancellation)) {
  if (limit_ms_ > 0) start_ = std::chrono::steady_clock::now();
  // An outer scope with the same limit ends first.
  const bool limits_time = limit_ms_ > 0 && (outer_ == nullptr || outer_->limit_ms_ != limit_ms_);
  if (limits_time || cancellation_) innermost = this;
}

Deadline::~Deadline() {
  innermost = outer_;
}

bool Deadline::is_active() {
  return innermost != nullptr;
}

Result<> Deadline::check() {
  for (const Deadline* scope = innermost; scope != nullptr; scope = scope->outer_) {
    if (scope->cancellation_ && scope->cancellation_->is_cancelled())
      return failure(ErrorCode::cancelled, "the work was cancelled");
    if (scope->limit_ms_ == 0) continue;
    const auto elapsed = std::chrono::duration_cast<std::chrono::milliseconds>(
        std::chrono::steady_clock::now() - scope->start_);
    if (static_cast<std::uint64_t>(elapsed.count()) >= scope->limit_ms_) {
      return failure(
          ErrorCode::limit_exceeded,
          fmt::format("the work took longer than the time-ms limit of {} (raise it with --limit time-ms=N)",
                      scope->limit_ms_));
    }
  }
  return {};
}

detail::TaskWithDeadline::TaskWithDeadline(smalti_task task, void* context)
    : task_(task), context_(context), deadline_(innermost) {}

void detail::TaskWithDeadline::run(void* self, std::uint32_t index, std::uint32_t worker) {
  const auto& job = *static_cast<const TaskWithDeadline*>(self);
  const Deadline* own = std::exchange(innermost, job.deadline_);
  job.task_(job.context_, index, worker);
  innermost = own;
}

}  // namespace smalti
