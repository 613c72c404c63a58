#pragma once

#include <smalti/sdk/guard.hpp>

#include <csetjmp>

namespace smalti::codecs {

/// Turns the errors of a C library, whose handler must not return, into exceptions that skip no C frame.
class JumpTrap {
 public:
  /// While `calls` is inside the library, none of its own variables may need a destructor.
  template <class Calls>
  void run(const Calls& calls) {
    if (setjmp(landing_) != 0) throw sdk::Failure(status_, error_.message);
    calls();
  }

  /// For the library's handler, during `run`.
  [[noreturn]] void fail(smalti_status status, const char* message) noexcept {
    status_ = sdk::report(&error_, status, message);
    std::longjmp(landing_, 1);
  }

 private:
  std::jmp_buf landing_;
  smalti_status status_ = SMALTI_OK;
  smalti_error error_;
};

}  // namespace smalti::codecs
