#pragma once

#include <smalti/sdk/surfaces.hpp>

#include <span>

#include "deadline.hpp"
#include "pixels.hpp"

namespace smalti::cpu {

/// Bins a run of items by the tiles that their bounds touch. The grid starts at the top left of the areas to
/// paint, so small damage needs few bins. It keeps its memory from one run to the next.
class TileBins {
 public:
  /// What one task paints.
  struct Job {
    Rect area{};
    std::uint32_t tile = 0;
  };

  /// Bins the items in [first, end) that touch `areas`, which must not overlap.
  void fill(const smalti_frame& frame, std::uint32_t first, std::uint32_t end, std::span<const Rect> areas,
            const FrameDeadline& deadline);

  std::span<const Job> jobs() const { return jobs_; }
  /// Back to front. It includes the items inside layers that need no surface.
  std::span<const std::uint32_t> items(const Job& job) const { return bins_[job.tile]; }
  /// The items that need a surface and touch the areas, back to front.
  std::span<const std::uint32_t> surfaces() const { return surfaces_; }

 private:
  template <class Visit>
  void for_each_tile(const Rect& rect, const Visit& visit) const;

  Rect bounds_{};
  int columns_ = 0;
  std::vector<std::vector<std::uint32_t>> bins_;
  std::vector<Job> jobs_;
  std::vector<std::uint32_t> surfaces_;
};

}  // namespace smalti::cpu
