#pragma once

#include <smalti/sdk/host.hpp>

#include "common/bytes.hpp"

namespace smalti::codecs {

/// Each plugin's writer.cpp defines these for its format, and its reader.cpp holds the entry point.
struct Writer {
  static uint32_t formats(std::string_view extension) noexcept;
  static void encode(const smalti_host& host, const smalti_encode_request& request);
};

/// For a format that cannot trade quality for size.
inline void warn_of_quality(const smalti_host& host, const smalti_encode_request& request) {
  if (request.quality == 0) return;
  sdk::log(
      host, SMALTI_LOG_WARNING,
      std::string("a .") + request.extension + " file has no quality setting, so the quality is ignored");
}

}  // namespace smalti::codecs
