#include "frame/stroke/stroke_queue.hpp"

#include <smalti/sdk/host.hpp>

#include "base/deadline.hpp"
#include "base/hash.hpp"

namespace smalti::detail {
namespace {

constexpr std::size_t batch_size = 32;

}  // namespace

std::uint32_t StrokeQueue::add(Frame& frame, const StrokeJob& job) {
  const StrokeStyle& style = *job.style;
  const std::array numbers{style.width, style.miter_limit, style.dash_offset, job.axis_scales.width,
                           job.axis_scales.height};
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
    poll_deadline();
    smalti_path& path = frame.paths[queue_[i].path];
    const auto cached = std::ranges::lower_bound(earlier_, path.key, {}, &smalti_path::key);
    const bool hit = cached != earlier_.end() && cached->key == path.key;
    path.outline = worker.outlines.copy(hit ? cached->outline : worker.stroker.expand(queue_[i].job, budget));
  }
}

// Items and strokes are both in the order in which they were lowered, and a stroke is at most one item.
void StrokeQueue::drop_unused(const Frame& frame) {
  auto kept = queue_.begin(), next = kept;
  for (auto item = frame.items.begin(); item != frame.items.end() && next != queue_.end(); ++item) {
    if (item->figure.shape_kind != SMALTI_SHAPE_PATH || item->figure.paint_kind == SMALTI_PAINT_LAYER)
      continue;
    while (next != queue_.end() && next->path < item->figure.shape) ++next;
    if (next != queue_.end() && next->path == item->figure.shape) *kept++ = *next++;
  }
  queue_.erase(kept, queue_.end());
}

Result<> StrokeQueue::expand(Frame& frame, const smalti_host& host, const Limits& limits) {
  drop_unused(frame);
  if (queue_.empty()) return {};
  std::ranges::sort(cache_, {}, &smalti_path::key);
  // Until this succeeds, the arenas are not in step with the cache.
  std::swap(cache_, earlier_);
  cache_.clear();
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
  SMALTI_TRY(budget.check());
  for (const Queued& queued : queue_) cache_.push_back(frame.paths[queued.path]);
  return {};
}

}  // namespace smalti::detail
