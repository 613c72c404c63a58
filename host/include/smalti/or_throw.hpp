// For programs that would rather catch an exception than check each Result.
#pragma once

#include <smalti/export.hpp>
#include <smalti/result.hpp>

#include <stdexcept>

namespace smalti {

class SMALTI_API Exception : public std::runtime_error {
 public:
  explicit Exception(const Error& error) : std::runtime_error(error.message), code_(error.code) {}

  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

/// Returns the value, or throws an Exception whose `what()` is the error's message.
template <class T>
T or_throw(Result<T> result) {
  if (!result) throw Exception(result.error());
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

}  // namespace smalti
