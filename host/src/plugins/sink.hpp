#pragma once

#include <smalti/sdk/pixels.h>
#include <smalti/deadline.hpp>
#include <smalti/files.hpp>
#include <smalti/sdk/guard.hpp>

namespace smalti::detail {

/// Collects the bytes that a plugin writes. After a failure it ignores further writes.
struct Sink {
  Bytes file;
  smalti_status status = SMALTI_OK;

  static smalti_status append(void* self, smalti_bytes bytes) {
    Sink& sink = *static_cast<Sink*>(self);
    if (!bytes.data && bytes.size > 0) sink.status = SMALTI_ERROR_INTERNAL;
    if (!Deadline::check()) sink.status = SMALTI_ERROR_LIMIT_EXCEEDED;
    smalti_error ignored;
    if (sink.status == SMALTI_OK)
      sink.status = sdk::guard(
          &ignored, [&] { sink.file.insert(sink.file.end(), bytes.data, bytes.data + bytes.size); });
    return sink.status;
  }

  /// Call it after the plugin has reported success. `writer` names the plugin in the error.
  Result<Bytes> finish(const std::string& writer) {
    if (status == SMALTI_OK && !file.empty()) return std::move(file);
    return failure(ErrorCode::plugin_failure, writer + " reported success without writing a whole file");
  }
};

}  // namespace smalti::detail
