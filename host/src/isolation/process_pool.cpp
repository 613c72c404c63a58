#include "isolation/process_pool.hpp"

#include <algorithm>

namespace smalti::detail {

ProcessPool::Lease ProcessPool::acquire(const smalti_host& host, std::uint64_t input_id) {
  // One may have been killed while it was idle.
  while (std::unique_ptr<WorkerProcess> worker = take_idle(input_id))
    if (worker->is_reusable()) return {worker.release(), Release{this}};
  try {
    if (settings_.program.empty()) throw std::runtime_error(absence_);
    return {new WorkerProcess(settings_, host), Release{this}};
  } catch (const sdk::Failure&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw sdk::Failure(SMALTI_ERROR_INTERNAL,
                       std::string("no worker process can start: ") + error.what() +
                           "; to read trusted files in the app's own process, use --no-isolate, or set "
                           "EngineOptions::isolation to Isolation::off");
  }
}

std::unique_ptr<WorkerProcess> ProcessPool::take_idle(std::uint64_t input_id) {
  Idle& idle = idle_.get();
  const std::lock_guard lock(idle.mutex);
  if (idle.workers.empty()) return nullptr;
  auto found = std::ranges::find(idle.workers, input_id, &WorkerProcess::input_id);
  if (input_id == 0 || found == idle.workers.end()) found = idle.workers.end() - 1;
  std::unique_ptr<WorkerProcess> worker = std::move(*found);
  idle.workers.erase(found);
  return worker;
}

void ProcessPool::Release::operator()(WorkerProcess* worker) const noexcept {
  std::unique_ptr<WorkerProcess> owned(worker);
  if (!owned->is_reusable()) return;
  try {
    Idle& idle = pool->idle_.get();
    const std::lock_guard lock(idle.mutex);
    if (idle.workers.size() < pool->max_idle_) idle.workers.push_back(std::move(owned));
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the worker is not kept.
  }
}

}  // namespace smalti::detail
