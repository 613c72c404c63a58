// The checks that are the same for every interface.
#pragma once

#include <smalti/sdk/pixels.h>

#include "check.hpp"
#include "subject.hpp"
#include "test_host.hpp"

namespace smalti::kit {

/// Sets the plugin up, gives it some work and tears it down. It returns all that the plugin made, to be
/// compared with another time. Many threads may run it at once.
using Exercise = std::function<std::string(const TestHost&)>;

/// Adds `repeats`, `threads` and `newer-host` to an interface's own checks.
Checks with_common_checks(Checks own, Exercise (*prepare)(Subject&));

/// Runs `work` on several threads at once, and requires each to make `expected`.
void require_same_on_threads(const std::string& expected, const std::function<std::string()>& work);

/// Collects a file that the plugin writes. It fails once it has been called `calls_allowed` times.
struct FileSink {
  std::size_t calls_allowed = SIZE_MAX, calls = 0;
  std::string file;

  static smalti_status append(void* self, smalti_bytes bytes);
};

/// `write` writes a file to the sink. It must give up, and fail, when the sink does.
void require_stop_on_failure(const std::function<Answer(FileSink&)>& write);

}  // namespace smalti::kit
