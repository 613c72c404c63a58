#pragma once

#include <smalti/result.hpp>

#include <new>

#include "base/deadline.hpp"

namespace smalti::detail {

/// Runs `body`, which returns a Result, and turns a failed allocation or an interruption into an error.
template <class Body>
auto catch_out_of_memory(const Body& body) -> decltype(body()) {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory, "there is not enough memory");
  } catch (const sdk::Interrupted&) {
    return failure(Deadline::check().error());
  }
}

/// The same for a whole call of the API, which gets the time limit.
template <class Body>
auto run_limited(const Limits& limits, const Body& body) -> decltype(body()) {
  const Deadline deadline(limits);
  SMALTI_TRY(Deadline::check());
  return catch_out_of_memory(body);
}

}  // namespace smalti::detail
