#pragma once

#include <smalti/sdk/status.h>
#include <smalti/deadline.hpp>

namespace smalti::detail {

/// Converts a plugin's status and message to an Error. The status may be unknown, and the message
/// unterminated.
Error plugin_error(smalti_status status, const smalti_error& error);

/// Runs `call`, which takes a smalti_error* and returns a smalti_status. Success allocates nothing.
template <class Call>
Result<> call_plugin(const Call& call) {
  smalti_error error;
  error.message[0] = '\0';
  const smalti_status status = call(&error);
  if (status == SMALTI_OK) return {};
  SMALTI_TRY(Deadline::check());
  return failure(plugin_error(status, error));
}

}  // namespace smalti::detail
