// What a check is, and how it fails. A check runs in a process of its own, and ends early by throwing.
#pragma once

#include <smalti/sdk/status.h>

#include <cstring>
#include <functional>
#include <sstream>
#include <string>
#include <vector>

namespace smalti::kit {

class Subject;

struct Check {
  std::string name;
  std::function<void(Subject&)> run;
};
using Checks = std::vector<Check>;

enum class Verdict { failed, passed, skipped };

struct Finding {
  Verdict verdict;
  std::string reason;
};

template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream out;
  (out << ... << parts);
  return out.str();
}

template <class... Parts>
void require(bool holds, const Parts&... otherwise) {
  if (!holds) throw Finding{Verdict::failed, text(otherwise...)};
}

[[noreturn]] inline void skip(const std::string& reason) {
  throw Finding{Verdict::skipped, reason};
}

/// What a call to the plugin returned.
struct Answer {
  smalti_status status = SMALTI_OK;
  std::string message;

  explicit operator bool() const { return status == SMALTI_OK; }
  void must_succeed(const char* function) const {
    require(status == SMALTI_OK, function, " failed: ", message);
  }
  /// For a call that was given bad input.
  void must_not_blame_itself(const char* function) const {
    require(status != SMALTI_ERROR_INTERNAL, function,
            " reported an internal error, and not bad input: ", message);
  }
};

/// Runs `call`, which takes a smalti_error* and returns a status. It may fail, but must then say why.
template <class Call>
Answer ask(const Call& call) {
  smalti_error error;
  std::memset(error.message, '?', sizeof error.message);
  const smalti_status status = call(&error);
  if (status == SMALTI_OK) return {};
  const std::size_t length = strnlen(error.message, sizeof error.message);
  require(length > 0 && length < sizeof error.message, "a call failed with status ", status,
          " and no message");
  return {status, error.message};
}

/// Those that every plugin must pass before its interfaces can be checked.
Checks library_checks();
Checks decoder_checks();
Checks encoder_checks();
Checks converter_checks();
Checks font_loader_checks();
Checks backend_checks();

}  // namespace smalti::kit
