#pragma once

#include "base/os/shared_memory.hpp"
#include "base/worker_pool.hpp"
#include "isolation/protocol.hpp"

#include <smalti/sdk/status.h>

#include <optional>

namespace smalti::detail {

/// The worker's side of the channel. It stands in for the host, by passing a plugin's calls on to it.
class HostLink {
 public:
  struct Request {
    std::uint32_t kind;
    protocol::Payload payload;
  };

  /// The folders must outlive it.
  HostLink(unsigned threads, std::span<const char* const> font_folders, bool system_fonts);

  const smalti_host& host() const { return host_; }

  /// Waits for the next one. `before_new_input` runs before the present input is unmapped.
  Request receive(const std::function<void()>& before_new_input);
  /// These two throw std::bad_alloc if the memory could not be mapped.
  protocol::PayloadView input() const { return mapped(input_); }
  std::span<std::uint8_t> output() const { return mapped(output_); }

  /// [thread-safe]
  void send(protocol::Kind kind, protocol::PayloadView payload);
  void send_failure(smalti_status status, const smalti_error& error);

 private:
  static std::span<std::uint8_t> mapped(const std::optional<MemoryMapping>& memory);
  std::uint64_t ask_limit(const char* name, std::uint64_t fallback);

  Channel channel_;
  std::mutex mutex_;
  WorkerPool threads_;
  smalti_host host_;
  std::optional<MemoryMapping> input_, output_;
};

}  // namespace smalti::detail
