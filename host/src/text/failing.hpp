// Font resolution and shaping can fail many calls deep. Inside this folder errors propagate as exceptions,
// and each entry point converts them back to a Result.
#pragma once

#include "base/out_of_memory.hpp"

namespace smalti::detail {

[[noreturn]] inline void fail_text(Error error) {
  throw tl::bad_expected_access<Error>(std::move(error));
}

inline void must(const Result<>& result) {
  if (!result) fail_text(result.error());
}

/// `body` returns a Result.
template <class Body>
auto catch_text_failure(const Body& body) -> decltype(body()) {
  try {
    return catch_out_of_memory(body);
  } catch (const tl::bad_expected_access<Error>& thrown) {
    return failure(thrown.error());
  }
}

/// The same for a whole call of the API, which gets the time limit.
template <class Body>
auto catch_text_failure(const Limits& limits, const Body& body) -> decltype(body()) {
  return run_limited(limits, [&] { return catch_text_failure(body); });
}

}  // namespace smalti::detail
