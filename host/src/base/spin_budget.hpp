#pragma once

#include <algorithm>
#include <chrono>

namespace smalti::detail {

/// How long a pool thread may spin before it sleeps. It earns that time by working, so spinning adds at most
/// half to the CPU time of any load: a small frame at 60 Hz sleeps almost at once, while large frames in a
/// row never pay for a wake-up.
class SpinBudget {
 public:
  using Duration = std::chrono::nanoseconds;

  Duration available() const { return available_; }
  void earn(Duration worked) { available_ = std::min(available_ + worked / 2, most); }
  void spend(Duration spun) { available_ -= std::min(spun, available_); }

 private:
  /// It covers the single-threaded build of a large frame.
  static constexpr Duration most = std::chrono::microseconds(1500);
  Duration available_{};
};

}  // namespace smalti::detail
