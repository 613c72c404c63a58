// Collects a frame's strokes, and expands them together on the worker pool. The last frame that had strokes
// is its cache, so it holds no more than what was visible, and needs no budget.
#pragma once

#include <smalti/sdk/host.h>

#include "frame/frame.hpp"
#include "frame/stroke/stroker.hpp"

namespace smalti::detail {

class StrokeQueue {
 public:
  /// Adds a path to the frame, whose outline `expand` will fill in.
  std::uint32_t add(Frame& frame, const StrokeJob& job);
  /// Skips those that are not among the frame's items. The outlines last until the next call.
  Result<> expand(Frame& frame, const smalti_host& host, const Limits& limits);
  /// Drops the queue, and leaves the last frame's outlines in the cache or not.
  void restart(bool keep_cache);

 private:
  struct Queued {
    StrokeJob job;
    std::uint32_t path = 0;
  };
  /// Aligned so that two threads never write to one cache line.
  struct alignas(64) Worker {
    Stroker stroker;
    OutlineArena outlines, earlier_outlines;
  };

  void drop_unused(const Frame& frame);
  void expand_batch(Frame& frame, std::size_t batch, Worker& worker, DashBudget& budget) const;

  std::vector<Queued> queue_;
  /// The last expansion's strokes. During the next they are in `earlier_`, sorted by key.
  std::vector<smalti_path> cache_, earlier_;
  std::vector<Worker> workers_;
};

}  // namespace smalti::detail
