#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace smalti::detail {

/// Runs tasks in order on one thread, which starts with the first of them.
class TaskQueue {
 public:
  /// Runs what is still queued.
  ~TaskQueue();

  /// A task must not throw.
  void post(std::function<void()> task);
  /// Returns when the tasks posted so far have run. From a task it returns at once.
  void drain();

 private:
  void run();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> tasks_;
  std::uint64_t posted_ = 0, finished_ = 0;
  bool closing_ = false;
  std::thread thread_;
};

}  // namespace smalti::detail
