#pragma once

#include "base/per_process.hpp"

#include <smalti/sdk/host.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace smalti::detail {

/// A fork-join thread pool in which the calling thread takes part. The child of a fork starts threads of its
/// own. [thread-safe]
class WorkerPool {
 public:
  /// `size` counts the caller; 0 means one for each processor. Threads start with the first job.
  explicit WorkerPool(unsigned size);

  unsigned size() const { return size_; }
  /// The contract is that of smalti_host::parallel_for.
  void run(std::uint32_t count, smalti_task task, void* context) noexcept;

 private:
  struct Job;

  class Threads {
   public:
    ~Threads();
    void run(Job& job, unsigned size) noexcept;

   private:
    void start(unsigned size) noexcept;
    void worker_loop(std::uint32_t worker);
    Job* unfinished_job() const;

    std::once_flag started_;
    std::vector<std::thread> threads_;

    std::mutex mutex_;
    std::condition_variable job_posted_, worker_left_;
    Job* jobs_ = nullptr;
    bool stopping_ = false;
    /// Incremented when a job is posted or the pool stops, so that a thread can spin on it without the lock.
    std::atomic<std::uint64_t> generation_ = 0;
  };

  const unsigned size_;
  PerProcess<Threads> threads_;
};

}  // namespace smalti::detail
