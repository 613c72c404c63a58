// The host's services, for C++.
#pragma once

#include <smalti/sdk/host.h>
#include <smalti/sdk/guard.hpp>

#include <atomic>
#include <cstddef>
#include <exception>
#include <string>

namespace smalti::sdk {

inline void log(const smalti_host& host, smalti_log_level level, const std::string& message) {
  host.log(host.self, level, message.c_str());
}

/// The `data` of the app's in-process plugin with this id, which must be a `Data`.
template <class Data>
Data& app_data(const smalti_host& host, const char* plugin_id) {
  void* data = host.app_data(host.self, plugin_id);
  if (!data)
    throw Failure(SMALTI_ERROR_NOT_FOUND, std::string("the app gave no data to the plugin ") + plugin_id);
  return *static_cast<Data*>(data);
}

inline smalti_deadline_state deadline_state(const smalti_host& host) {
  const bool has_it = host.struct_size > offsetof(smalti_host, deadline) && host.deadline != nullptr;
  return has_it ? host.deadline(host.self) : smalti_deadline_state{SMALTI_DEADLINE_NONE};
}

/// The time limit has passed, or the app has cancelled the work.
class Interrupted : public Failure {
 public:
  Interrupted() : Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "it was interrupted") {}
};

/// Throws Interrupted if the work should stop. Call it every few milliseconds.
inline void poll_deadline(const smalti_host& host) {
  if (deadline_state(host) == SMALTI_DEADLINE_EXPIRED) throw Interrupted();
}

/// Calls `body(index, worker)` for each index below `count` on the host's threads, and allocates nothing. If
/// a call throws, those not yet begun are skipped and the exception is thrown again here. It polls the
/// deadline before each call.
template <class Body>
void parallel_for(const smalti_host& host, uint32_t count, const Body& body) {
  struct Job {
    const smalti_host& host;
    const Body& body;
    std::atomic<bool> failed = false;
    std::exception_ptr exception = nullptr;
  } job{host, body};
  const smalti_task task = [](void* context, uint32_t index, uint32_t worker) {
    Job& self = *static_cast<Job*>(context);
    if (self.failed.load(std::memory_order_relaxed)) return;
    try {
      poll_deadline(self.host);
      self.body(index, worker);
    } catch (...) {
      if (!self.failed.exchange(true)) self.exception = std::current_exception();
    }
  };
  host.parallel_for(host.self, count, task, &job);
  if (job.exception) std::rethrow_exception(job.exception);
}

}  // namespace smalti::sdk
