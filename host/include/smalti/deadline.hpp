// Bounds the time that work takes, and cancels it from another thread.
#pragma once

#include <smalti/limits.hpp>

#include <atomic>
#include <chrono>
#include <memory>
#include <optional>

namespace smalti {

/// A flag that stops the work under each Deadline that has it. Copies share the flag. [thread-safe]
class Cancellation {
 public:
  /// It cannot be undone.
  void cancel() const { flag_->store(true, std::memory_order_relaxed); }
  bool is_cancelled() const { return flag_->load(std::memory_order_relaxed); }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

/// A scope in which all of this thread's calls into Smalti share `Limits::time_ms`, counted from now. Once
/// that has passed, or the cancellation is set, they fail with `limit_exceeded` or `cancelled`, and
/// everything stays usable.
///
/// Without one, each call has the limit to itself. Scopes may nest, and the outer ones still hold. Keep it on
/// the stack.
class SMALTI_API Deadline {
 public:
  explicit Deadline(const Limits& limits, std::optional<Cancellation> cancellation = {});
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  /// Whether this thread is in a scope that has a limit or a cancellation.
  static bool is_active();
  /// Fails if this thread's work should stop. An app's own callbacks and layout can call it too.
  static Result<> check();

 private:
  const Deadline* outer_;
  std::uint64_t limit_ms_;
  std::chrono::steady_clock::time_point start_;
  std::optional<Cancellation> cancellation_;
};

}  // namespace smalti
