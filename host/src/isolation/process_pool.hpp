#pragma once

#include "base/per_process.hpp"
#include "isolation/worker_process.hpp"

#include <mutex>

namespace smalti::detail {

/// The worker processes of one plugin.
///
/// A worker serves one caller at a time, so a crash or a hang is always that caller's file, and costs no
/// other thread its work. A caller that finds none idle starts another, so nobody waits and nested use cannot
/// deadlock. [thread-safe]
class ProcessPool {
  struct Release {
    ProcessPool* pool;
    void operator()(WorkerProcess* worker) const noexcept;
  };

 public:
  /// Hands the worker back, or kills it if it cannot be reused. It must not outlive the pool.
  using Lease = std::unique_ptr<WorkerProcess, Release>;

  /// It starts no process. If `settings.program` is empty, `absence` says why.
  ProcessPool(WorkerSettings settings, unsigned max_idle, std::string absence = {})
      : settings_(std::move(settings)), max_idle_(max_idle), absence_(std::move(absence)) {}

  /// Prefers a worker that has this input, then the one that was used last. Throws an sdk::Failure.
  Lease acquire(const smalti_host& host, std::uint64_t input_id = 0);

  /// A value for WorkerProcess::input_id.
  std::uint64_t new_input_id() { return ++last_input_id_; }

 private:
  struct Idle {
    std::mutex mutex;
    std::vector<std::unique_ptr<WorkerProcess>> workers;
  };

  std::unique_ptr<WorkerProcess> take_idle(std::uint64_t input_id);

  const WorkerSettings settings_;
  const unsigned max_idle_;
  const std::string absence_;
  std::atomic<std::uint64_t> last_input_id_ = 0;
  PerProcess<Idle> idle_;
};

}  // namespace smalti::detail
