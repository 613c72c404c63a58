#pragma once

#include <smalti/sdk/host.h>

#include <atomic>
#include <functional>

namespace smalti::codecs {

/// A call into libwebp. It may stop early once the flag is set.
using AbandonableWork = std::function<void(const std::atomic<bool>& abandoned)>;

/// Runs `work`, but throws sdk::Interrupted as soon as the deadline expires.
///
/// libwebp can run for seconds without a chance to stop: a lossless picture of any size fits in 40 bytes. So
/// the work is given a thread of its own, and on expiry is left to finish there. It must own all that it
/// uses.
void run_abandonable(const smalti_host& host, AbandonableWork work);

}  // namespace smalti::codecs
