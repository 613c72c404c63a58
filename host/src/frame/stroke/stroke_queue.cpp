#include "frame/stroke/stroke_queue.hpp"

#include <smalti/sdk/host.hpp>

#include "base/hash.hpp"

namespace smalti::detail {
namespace {

constexpr std::size_t batch_size = 32;

}  // namespace

std::uint32_t StrokeQueue::add(Frame& frame, const StrokeJob& job) {
  const StrokeStyle& style = *job.style;
  const std::array numbers{style.width, style.miter_limit, style.dash_offset, job.stretch.width,
                           job.stretch.height};
  Hasher hasher;
  hasher.add(job.path_key, numbers, std::array{static_cast<int>(style.cap), static_cast<int>(style.join)});
  if (!style.dashes.empty()) hasher.add_all(style.dashes).add(job.window.value_or(Rect{}));
  queue_.push_back({job, append(frame.paths, {{}, hasher.value(), SMALTI_FILL_NONZERO})});
  return queue_.back().path;
}

void StrokeQueue::restart(bool keep_cache) {
  queue_.clear();
  if (!keep_cache) cache_.clear();
}

void StrokeQueue::expand_batch(Frame& frame, std::size_t batch, Worker& worker, DashBudget& budget) const {
  for (std::size_t i = batch * batch_size; i < std::min((batch + 1) * batch_size, queue_.size()); ++i) {
    smalti_path& path = frame.paths[queue_[i].path];
    const auto cached = std::ranges::lower_bound(cache_, path.key, {}, &smalti_path::key);
    const bool hit = cached != cache_.end() && cached->key == path.key;
    path.outline = worker.outlines.copy(hit ? cached->outline : worker.stroker.expand(queue_[i].job, budget));
  }
}

Result<> StrokeQueue::expand(Frame& frame, const smalti_host& host, const Limits& limits) {
  std::ranges::sort(cache_, {}, &smalti_path::key);
  workers_.resize(host.worker_count);
  for (Worker& worker : workers_) {
    std::swap(worker.outlines, worker.earlier_outlines);
    worker.outlines.clear();
  }
  DashBudget budget(limits);
  sdk::parallel_for(host, static_cast<std::uint32_t>((queue_.size() + batch_size - 1) / batch_size),
                    [&](std::uint32_t batch, std::uint32_t worker) {
                      expand_batch(frame, batch, workers_[worker], budget);
                    });
  cache_.clear();
  SMALTI_TRY(budget.check());
  for (const Queued& queued : queue_) cache_.push_back(frame.paths[queued.path]);
  return {};
}

}  // namespace smalti::detail
