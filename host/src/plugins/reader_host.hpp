#pragma once

#include <smalti/sdk/host.h>

#include <atomic>
#include <string>

namespace smalti::detail {

/// The host as the decoder or parser of one file sees it: the engine's, but each message in the log names the
/// file.
class ReaderHost {
 public:
  ReaderHost(const smalti_host& engine, std::string file_name)
      : engine_(engine), prefix_(file_name.empty() ? "" : std::move(file_name) + ": "), table_(engine) {
    table_.self = this;
    table_.log = [](void* self, smalti_log_level level, const char* message) {
      static_cast<ReaderHost*>(self)->log(level, message ? message : "");
    };
    table_.parallel_for = forward<&smalti_host::parallel_for>;
    table_.limit = forward<&smalti_host::limit>;
    table_.app_data = forward<&smalti_host::app_data>;
    table_.deadline = forward<&smalti_host::deadline>;
  }

  const smalti_host& table() const { return table_; }

  /// Drops messages, for when a file is opened a second time.
  std::atomic<bool> muted = false;

 private:
  template <auto member, class Return, class... Arguments>
  static Return forward(void* self, Arguments... arguments) {
    const smalti_host& engine = static_cast<ReaderHost*>(self)->engine_;
    return (engine.*member)(engine.self, arguments...);
  }

  void log(smalti_log_level level, const char* message) const noexcept {
    if (muted) return;
    try {
      engine_.log(engine_.self, level, (prefix_ + message).c_str());
    } catch (const std::bad_alloc&) {
      engine_.log(engine_.self, level, message);
    }
  }

  const smalti_host& engine_;
  const std::string prefix_;
  smalti_host table_;
};

}  // namespace smalti::detail
