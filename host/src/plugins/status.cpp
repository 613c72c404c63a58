#include "plugins/status.hpp"

#include <cstring>

namespace smalti::detail {
namespace {

ErrorCode code_of(smalti_status status) {
  switch (status) {
    case SMALTI_ERROR_INVALID_ARGUMENT: return ErrorCode::invalid_argument;
    case SMALTI_ERROR_INSUFFICIENT_MEMORY: return ErrorCode::insufficient_memory;
    case SMALTI_ERROR_BAD_DIMENSIONS: return ErrorCode::bad_dimensions;
    case SMALTI_ERROR_UNSUPPORTED: return ErrorCode::unsupported_format;
    case SMALTI_ERROR_CORRUPT_DATA: return ErrorCode::corrupt_data;
    case SMALTI_ERROR_LIMIT_EXCEEDED: return ErrorCode::limit_exceeded;
    case SMALTI_ERROR_NOT_FOUND: return ErrorCode::not_found;
    case SMALTI_ERROR_IO: return ErrorCode::io;
    default: return ErrorCode::plugin_failure;
  }
}

}  // namespace

Error plugin_error(smalti_status status, const smalti_error& error) {
  std::string message(error.message, strnlen(error.message, sizeof error.message));
  if (message.empty())
    message = "the plugin failed with status " + std::to_string(status) + " and gave no cause";
  return {code_of(status), std::move(message)};
}

}  // namespace smalti::detail
