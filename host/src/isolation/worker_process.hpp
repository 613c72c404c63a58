#pragma once

#include "base/os/child_process.hpp"
#include "base/os/shared_memory.hpp"
#include "isolation/budget.hpp"
#include "isolation/protocol.hpp"

#include <smalti/sdk/host.hpp>

#include <chrono>
#include <optional>

namespace smalti::detail {

struct WorkerSettings {
  std::filesystem::path program;
  /// Empty for a worker that only reports its protections.
  std::filesystem::path plugin;
  /// For messages.
  std::string plugin_id;
};

/// The worker runs, and could not load the plugin.
struct PluginLoadFailure : sdk::Failure {
  explicit PluginLoadFailure(const std::string& cause) : Failure(SMALTI_ERROR_INTERNAL, cause) {}
};

/// The host's side of one sandboxed process that runs one plugin. It knows nothing of what the requests mean.
///
/// Nothing that the worker sends is trusted: sizes are bounded, text is cleaned, and no file is accepted.
/// Every wait polls the host's deadline. Every failure is thrown as an sdk::Failure. [not-thread-safe]
class WorkerProcess {
 public:
  struct Call {
    std::uint32_t kind;
    protocol::PayloadView request;
    /// If set, it replaces the worker's input.
    std::optional<protocol::PayloadView> input;
    WorkerBudget budget;
    std::size_t max_reply_size = 4096;
  };

  /// Returns when the plugin is loaded. The worker gets `host`'s thread count and fonts.
  WorkerProcess(const WorkerSettings& settings, const smalti_host& host);

  const protocol::Hello& protections() const { return hello_; }

  /// At least `size` bytes that the next call can read and write. The worker can change them at any time, so
  /// copy them before looking at them. They are kept between calls, because faulting in new shared pages
  /// costs several times as much as that copy.
  std::span<std::uint8_t> output(std::size_t size);

  /// Returns the reply. The plugin's log messages and queries of limits go to `host`.
  protocol::Payload call(const smalti_host& host, const Call& call);

  /// False once it has crashed, hung, run out of memory or broken the protocol, and while it holds much
  /// memory.
  bool is_reusable() const;
  /// For a reply that turns out to be invalid.
  [[noreturn]] void reject_reply();

  /// What its input is, for a caller that comes back to it. A new input resets it to 0.
  std::uint64_t input_id = 0;

 private:
  Channel::Poll poll_for(const smalti_host& host, std::chrono::milliseconds time) const;
  void await_hello(const smalti_host& host);
  Channel::Message exchange(const smalti_host& host, const Call& call);
  std::string describe_end();
  std::string subject() const { return "the " + settings_.plugin_id + " plugin"; }

  const WorkerSettings settings_;
  ChildProcess process_;
  protocol::Hello hello_{};
  MemoryMapping output_;
  /// Open until the worker has been given it.
  FileDescriptor new_output_;
  std::uint64_t input_size_ = 0, address_space_ = 0;
  bool healthy_ = false;
};

}  // namespace smalti::detail
