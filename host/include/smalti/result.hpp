#pragma once

#include <tl/expected.hpp>

#include <string>
#include <utility>

namespace smalti {

enum class ErrorCode {
  invalid_argument,
  insufficient_memory,
  bad_dimensions,
  unsupported_format,
  corrupt_data,
  encoder_not_available,
  limit_exceeded,
  not_found,
  access_denied,
  io,
  plugin_failure,
  cancelled,
};

struct Error {
  ErrorCode code = ErrorCode::invalid_argument;
  /// Gives the file, the location and the cause, where known.
  std::string message;
};

/// A value or an Error.
template <class T = void>
using Result = tl::expected<T, Error>;

/// A failed Result of any type.
inline tl::unexpected<Error> failure(ErrorCode code, std::string message) {
  return tl::unexpected<Error>(Error{code, std::move(message)});
}
inline tl::unexpected<Error> failure(Error error) {
  return tl::unexpected<Error>(std::move(error));
}

}  // namespace smalti

/// Returns from the calling function if the Result holds an error.
#define SMALTI_TRY(...)                                                 \
  do {                                                                  \
    if (auto&& smalti_tried = (__VA_ARGS__); !smalti_tried.has_value()) \
      return ::smalti::failure(smalti_tried.error());                   \
  } while (false)
