#pragma once

#include "common/jump_trap.hpp"

// libjpeg's headers need these first.
#include <cstddef>
#include <cstdio>

#include <jpeglib.h>

#include <jerror.h>

namespace smalti::codecs {

/// A jpeg_compress_struct or a jpeg_decompress_struct whose errors are thrown by `trap.run`.
template <class State>
struct JpegSession {
  State state{};
  jpeg_error_mgr errors{};
  JumpTrap trap;
  /// For the callbacks of whoever holds the session.
  void* owner;

  explicit JpegSession(void* holder) : owner(holder) {
    state.err = jpeg_std_error(&errors);
    state.client_data = this;
    errors.output_message = [](j_common_ptr) {};
    errors.error_exit = [](j_common_ptr common) {
      char message[JMSG_LENGTH_MAX];
      common->err->format_message(common, message);
      of(common).trap.fail(status_of(common->err->msg_code), message);
    };
  }
  JpegSession(const JpegSession&) = delete;
  JpegSession& operator=(const JpegSession&) = delete;
  ~JpegSession() { jpeg_destroy(reinterpret_cast<j_common_ptr>(&state)); }

  static JpegSession& of(auto* common) { return *static_cast<JpegSession*>(common->client_data); }

 private:
  static smalti_status status_of(int code) {
    switch (code) {
      case JERR_OUT_OF_MEMORY: return SMALTI_ERROR_INSUFFICIENT_MEMORY;
      case JERR_EMPTY_IMAGE:
      case JERR_IMAGE_TOO_BIG: return SMALTI_ERROR_BAD_DIMENSIONS;
      case JERR_BAD_PRECISION:
      case JERR_FRACT_SAMPLE_NOTIMPL:
      case JERR_SOF_UNSUPPORTED: return SMALTI_ERROR_UNSUPPORTED;
      default: return SMALTI_ERROR_CORRUPT_DATA;
    }
  }
};

}  // namespace smalti::codecs
