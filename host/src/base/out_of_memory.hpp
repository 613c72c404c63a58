#pragma once

#include <smalti/result.hpp>

#include <new>

namespace smalti::detail {

/// Runs `body`, which returns a Result, and turns a failed allocation into an error.
template <class Body>
auto catch_out_of_memory(const Body& body) -> decltype(body()) {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory, "there is not enough memory");
  }
}

}  // namespace smalti::detail
