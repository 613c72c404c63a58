// Lets a plugin fail by throwing, while no exception crosses the boundary.
#pragma once

#include <smalti/sdk/status.h>

#include <cstdio>
#include <new>
#include <stdexcept>
#include <string>

namespace smalti::sdk {

/// An exception that `guard` reports with its own status.
class Failure : public std::runtime_error {
 public:
  Failure(smalti_status status, const std::string& message) : std::runtime_error(message), status_(status) {}
  smalti_status status() const { return status_; }

 private:
  smalti_status status_;
};

/// Writes the message, truncated to fit, and returns the status.
inline smalti_status report(smalti_error* error, smalti_status status, const char* message) noexcept {
  return smalti_fail(error, status, message);
}

/// Runs `body`, and turns whatever it throws into a status and a message.
template <class Body>
smalti_status guard(smalti_error* error, Body&& body) noexcept {
  try {
    body();
    return SMALTI_OK;
  } catch (const Failure& failure) {
    return report(error, failure.status(), failure.what());
  } catch (const std::bad_alloc&) {
    return report(error, SMALTI_ERROR_INSUFFICIENT_MEMORY, "there is not enough memory");
  } catch (const std::exception& exception) {
    return report(error, SMALTI_ERROR_INTERNAL, exception.what());
  } catch (...) {
    return report(error, SMALTI_ERROR_INTERNAL, "an exception of unknown type was thrown");
  }
}

}  // namespace smalti::sdk
