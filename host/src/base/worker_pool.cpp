#include "base/worker_pool.hpp"

#include <algorithm>
#include <array>
#include <chrono>

#include "base/os/process.hpp"

namespace smalti::detail {
namespace {

/// Waking a thread takes a good part of a short frame, so a thread stays awake this long before it sleeps.
/// That spans the building of a large frame, which one thread does alone.
constexpr std::chrono::microseconds spin_time{1500};

/// Yields as it spins, so that on a busy machine it does not hold up the thread that it waits for.
template <class Condition>
bool spin_until(const Condition& condition) {
  const auto deadline = std::chrono::steady_clock::now() + spin_time;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::yield();
  }
  return true;
}

/// The lock is only ever held briefly, which is not worth sleeping for.
void lock_eagerly(std::unique_lock<std::mutex>& lock) {
  if (!lock.try_lock() && !spin_until([&] { return lock.try_lock(); })) lock.lock();
}

}  // namespace

struct WorkerPool::Job {
  const std::uint32_t count;
  const smalti_task task;
  void* const context;
  std::atomic<std::uint64_t> claimed = 0;
  std::array<std::atomic<std::uint32_t>, 2> taken_from_end{};
  /// The pool's threads that are inside `work`. It changes under the pool's lock.
  std::atomic<unsigned> helpers = 0;
  Job* older = nullptr;

  // Working from both ends gives a thread much the same tiles in every frame, which its caches still hold.
  void work(std::uint32_t worker) {
    while (claimed.fetch_add(1, std::memory_order_relaxed) < count) {
      const std::uint32_t step = taken_from_end[worker % 2].fetch_add(1, std::memory_order_relaxed);
      task(context, worker % 2 == 0 ? step : count - 1 - step, worker);
    }
  }
};

WorkerPool::WorkerPool(unsigned size) : size_(size > 0 ? size : processor_count()) {}

WorkerPool::~WorkerPool() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
    ++generation_;
  }
  job_posted_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void WorkerPool::run(std::uint32_t count, smalti_task task, void* context) noexcept {
  Job job{count, task, context};
  if (count <= 1 || size_ == 1) return job.work(0);
  std::call_once(started_, [this] { start_threads(); });

  std::unique_lock lock(mutex_, std::defer_lock);
  lock_eagerly(lock);
  job.older = jobs_;
  jobs_ = &job;
  ++generation_;
  lock.unlock();
  job_posted_.notify_all();

  job.work(0);

  lock_eagerly(lock);
  Job** link = &jobs_;
  while (*link != &job) link = &(*link)->older;
  *link = job.older;
  lock.unlock();

  const auto alone = [&job] { return job.helpers == 0; };
  if (spin_until(alone)) return;
  lock.lock();
  helper_left_.wait(lock, alone);
}

void WorkerPool::start_threads() noexcept {
  try {
    for (std::uint32_t worker = 1; worker < size_; ++worker)
      threads_.emplace_back(&WorkerPool::serve, this, worker);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same work.
  }
}

void WorkerPool::serve(std::uint32_t worker) {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    if (Job* job = unfinished_job()) {
      ++job->helpers;
      lock.unlock();
      job->work(worker);
      lock_eagerly(lock);
      // The job may be gone as soon as its count falls.
      if (--job->helpers == 0) helper_left_.notify_all();
      continue;
    }
    const auto news = [this, seen = generation_.load()] { return generation_ != seen; };
    lock.unlock();
    spin_until(news);
    lock_eagerly(lock);
    job_posted_.wait(lock, news);
  }
}

WorkerPool::Job* WorkerPool::unfinished_job() const {
  Job* job = jobs_;
  while (job && job->claimed.load(std::memory_order_relaxed) >= job->count) job = job->older;
  return job;
}

}  // namespace smalti::detail
