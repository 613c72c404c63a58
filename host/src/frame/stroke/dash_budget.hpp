#pragma once

#include <smalti/limits.hpp>

#include <atomic>

namespace smalti::detail {

/// Holds one frame's dashes to the limit on nodes, since a short path that crosses the view many times can
/// make millions of them. Any thread may spend from it.
class DashBudget {
 public:
  explicit DashBudget(const Limits& limits) : limits_(limits) {}

  /// For one dash, whose outline has so many points.
  void spend(std::size_t points) {
    spent_.fetch_add(1 + points / points_per_node, std::memory_order_relaxed);
  }
  bool exceeded() const { return counted() > limits_.nodes; }
  Result<> check() const {
    return limits_.check(&Limits::nodes, counted(), "the number of the frame's dashes so far");
  }

 private:
  /// The first are free, so that a low limit does not refuse an ordinary drawing.
  static constexpr std::uint64_t free_dashes = 1 << 16, points_per_node = 8;

  std::uint64_t counted() const {
    const std::uint64_t spent = spent_.load(std::memory_order_relaxed);
    return spent > free_dashes ? spent : 0;
  }

  const Limits& limits_;
  std::atomic<std::uint64_t> spent_ = 0;
};

}  // namespace smalti::detail
