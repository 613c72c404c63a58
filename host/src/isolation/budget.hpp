// What one call into a worker may use.
#pragma once

#include <smalti/sdk/host.h>

#include <chrono>
#include <cstdint>

namespace smalti::detail {

struct WorkerBudget {
  /// The bytes that the plugin may have allocated at once, apart from its input and output.
  std::uint64_t memory;
  std::chrono::milliseconds time;
};

/// For a file of `file_size` bytes and a result of `pixels` pixels.
WorkerBudget image_budget(const smalti_host& host, std::uint64_t file_size, std::uint64_t pixels);

WorkerBudget parsing_budget(const smalti_host& host, std::uint64_t file_size);

}  // namespace smalti::detail
