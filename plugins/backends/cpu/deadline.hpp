#pragma once

#include <smalti/sdk/host.hpp>

namespace smalti::cpu {

/// The deadline of the frame that is being painted. Without one, a poll is a test of a pointer.
class FrameDeadline {
 public:
  void begin_frame(const smalti_host& host) {
    host_ = sdk::deadline_state(host) != SMALTI_DEADLINE_NONE ? &host : nullptr;
  }
  /// Throws sdk::Interrupted if the frame should stop. [thread-safe]
  void poll() const {
    if (host_ != nullptr) sdk::poll_deadline(*host_);
  }

 private:
  const smalti_host* host_ = nullptr;
};

}  // namespace smalti::cpu
