// Lists that would take many minutes to paint, and a way to interrupt them.
#pragma once

#include <smalti/deadline.hpp>

#include <thread>

#include "support/pictures.hpp"

namespace smalti::test {

/// For a canvas of 1000 by 1000.
inline std::vector<DisplayList> slow_lists() {
  const Rect all{0, 0, 1000, 1000};
  const DisplayList layer = DisplayList()
                                .push(StackingContext{.effects = {.blend_mode = BlendMode::hue}})
                                .rect(all, red.with_alpha(0.5F))
                                .pop();
  DisplayList blends, filters, paths;
  for (int i = 0; i < 20'000; ++i) blends.nest(layer);
  filters.add(BackdropFilter{{all}, std::vector<Filter>(50'000, Blur{{2, 2}})});
  PathBuilder builder;
  for (int i = 0; i < 20'000; ++i) builder.line_to({1000.0 * (i % 2), 500.0 * (i % 3)});
  const Path zigzag = builder.build();
  for (int i = 0; i < 5000; ++i) paths.fill(zigzag, black);
  return {blends, filters, paths};
}

/// The result of `work()`, which another thread cancels after a moment.
template <class Work>
auto cancelled_after(std::chrono::microseconds delay, const Work& work) {
  const Cancellation cancellation;
  const std::jthread other([&] {
    std::this_thread::sleep_for(delay);
    cancellation.cancel();
  });
  const Deadline deadline({}, cancellation);
  return work();
}

}  // namespace smalti::test
