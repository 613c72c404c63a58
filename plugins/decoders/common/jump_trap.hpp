#pragma once

#include <smalti/sdk/guard.hpp>

#include <csetjmp>

namespace smalti::codecs {

/// Converts a C library's errors, whose handler must not return, to exceptions. It uses setjmp and longjmp,
/// so that no exception unwinds through C frames.
class JumpTrap {
 public:
  /// While `calls` is inside the library, none of its own variables may need a destructor.
  template <class Calls>
  void run(const Calls& calls) {
    if (setjmp(jump_buffer_) != 0) throw sdk::Failure(status_, error_.message);
    calls();
  }

  /// For the library's handler, during `run`.
  [[noreturn]] void fail(smalti_status status, const char* message) noexcept {
    status_ = sdk::report(&error_, status, message);
    std::longjmp(jump_buffer_, 1);
  }

 private:
  std::jmp_buf jump_buffer_;
  smalti_status status_ = SMALTI_OK;
  smalti_error error_;
};

}  // namespace smalti::codecs
