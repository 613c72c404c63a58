#pragma once

#include "common/bytes.hpp"

namespace smalti::codecs {

/// Each plugin's writer.cpp defines these for its format, and its reader.cpp holds the entry point.
struct Writer {
  static uint32_t formats(std::string_view extension) noexcept;
  static void encode(const smalti_host& host, const smalti_encode_request& request);
};

}  // namespace smalti::codecs
