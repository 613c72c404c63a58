// A fork-join pool with dynamic self-scheduling, behind parallel_for.
//
// `run` links a job into a list, wakes the workers, and then works on the job itself. Threads claim indices
// one at a time from an atomic counter, so uneven tasks balance without per-thread queues or work stealing.
// When the indices run out, the caller unlinks the job and waits for the workers still inside it.
//
// - A job lives on its caller's stack, so running one allocates nothing.
// - A caller works only on its own job. Every job can thus finish with no help, so nested and concurrent jobs
//   cannot deadlock, and worker index 0 is never in use twice in one job.
// - The list is LIFO, so idle workers join the innermost job, on which the outer ones wait.
// - Threads spin before they sleep. That trades idle CPU time for the latency of a wake-up, which matters
//   because a frame is several short jobs in a row. SpinBudget bounds the price.
// - Threads start with the first job that can use them, so an engine that is never used in parallel has none.
#include "base/worker_pool.hpp"

#include <algorithm>
#include <array>
#include <chrono>

#include "base/os/process.hpp"
#include "base/spin_budget.hpp"

namespace smalti::detail {
namespace {

/// How long to spin for a lock, or for the last tasks of a job: a few times what a wake-up costs.
constexpr std::chrono::microseconds short_spin{200};

/// Yields while spinning, so that on a busy machine it does not starve the thread that it waits for.
template <class Condition>
bool spin_until(const Condition& condition, std::chrono::nanoseconds spin_time = short_spin) {
  const auto deadline = std::chrono::steady_clock::now() + spin_time;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::yield();
  }
  return true;
}

/// The critical sections are short, so spinning is cheaper than sleeping.
void spin_lock(std::unique_lock<std::mutex>& lock) {
  if (!lock.try_lock() && !spin_until([&] { return lock.try_lock(); })) lock.lock();
}

}  // namespace

struct WorkerPool::Job {
  const std::uint32_t count;
  const smalti_task task;
  void* const context;
  std::atomic<std::uint64_t> claimed = 0;
  std::array<std::atomic<std::uint32_t>, 2> taken_from_side{};
  /// The number of pool threads inside `work`. Modified only under the pool's lock.
  std::atomic<unsigned> active_workers = 0;
  Job* next = nullptr;

  // Even workers take indices from the front and odd ones from the back, for cache affinity between frames.
  void work(std::uint32_t worker) {
    while (claimed.fetch_add(1, std::memory_order_relaxed) < count) {
      const std::uint32_t step = taken_from_side[worker % 2].fetch_add(1, std::memory_order_relaxed);
      task(context, worker % 2 == 0 ? step : count - 1 - step, worker);
    }
  }
};

WorkerPool::WorkerPool(unsigned size) : size_(size > 0 ? size : processor_count()) {}

WorkerPool::Threads::~Threads() {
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
  threads_.get().run(job, size_);
}

void WorkerPool::Threads::run(Job& job, unsigned size) noexcept {
  std::call_once(started_, [&] { start(size); });

  std::unique_lock lock(mutex_, std::defer_lock);
  spin_lock(lock);
  job.next = jobs_;
  jobs_ = &job;
  ++generation_;
  lock.unlock();
  job_posted_.notify_all();

  job.work(0);

  spin_lock(lock);
  Job** link = &jobs_;
  while (*link != &job) link = &(*link)->next;
  *link = job.next;
  lock.unlock();

  const auto workers_done = [&job] { return job.active_workers == 0; };
  if (spin_until(workers_done)) return;
  lock.lock();
  worker_left_.wait(lock, workers_done);
}

void WorkerPool::Threads::start(unsigned size) noexcept {
  try {
    for (std::uint32_t worker = 1; worker < size; ++worker)
      threads_.emplace_back(&Threads::worker_loop, this, worker);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same work.
  }
}

void WorkerPool::Threads::worker_loop(std::uint32_t worker) {
  SpinBudget budget;
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    const auto start = std::chrono::steady_clock::now();
    if (Job* job = unfinished_job()) {
      ++job->active_workers;
      lock.unlock();
      job->work(worker);
      budget.earn(std::chrono::steady_clock::now() - start);
      spin_lock(lock);
      // The caller may destroy the job as soon as this count reaches 0.
      if (--job->active_workers == 0) worker_left_.notify_all();
      continue;
    }
    const auto generation_changed = [this, seen = generation_.load()] { return generation_ != seen; };
    lock.unlock();
    spin_until(generation_changed, budget.available());
    budget.spend(std::chrono::steady_clock::now() - start);
    spin_lock(lock);
    job_posted_.wait(lock, generation_changed);
  }
}

WorkerPool::Job* WorkerPool::Threads::unfinished_job() const {
  Job* job = jobs_;
  while (job && job->claimed.load(std::memory_order_relaxed) >= job->count) job = job->next;
  return job;
}

}  // namespace smalti::detail
