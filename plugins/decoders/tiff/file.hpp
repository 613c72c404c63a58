#pragma once

#include "common/bytes.hpp"

#include <tiffio.h>

namespace smalti::codecs {

/// A TIFF in memory, open in libtiff, whose messages come here and never go to its global handlers.
class TiffFile {
 public:
  /// For reading. The bytes must outlive it.
  TiffFile(const smalti_host& host, Bytes file) : host_(host), bytes_(file) { open("r"); }
  /// For writing.
  explicit TiffFile(const smalti_host& host) : host_(host) { open("w"); }
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  TIFF* handle() const { return tiff_.get(); }
  Bytes bytes() const { return bytes_; }

  /// A tag of one value, or its default, or 0. `Value` must be the tag's own type.
  template <class Value>
  Value field(uint32_t tag) const {
    Value value{};
    TIFFGetFieldDefaulted(handle(), tag, &value);
    return value;
  }

  /// libtiff found more samples than the tags explain, and called them unspecified.
  bool has_undeclared_samples() const { return undeclared_samples_; }

  /// Throws libtiff's last error unless a call succeeded.
  void check(bool succeeded) const;

 private:
  void open(const char* mode);
  static tmsize_t read(thandle_t self, void* into, tmsize_t count);
  static tmsize_t write(thandle_t self, void* from, tmsize_t count);
  static toff_t seek(thandle_t self, toff_t offset, int whence);
  static int on_error(TIFF*, void* self, const char* module, const char* format, va_list arguments);
  static int on_warning(TIFF*, void* self, const char* module, const char* format, va_list arguments);

  const smalti_host& host_;
  Buffer written_;
  Bytes bytes_;
  uint64_t position_ = 0;
  bool truncated_ = false, undeclared_samples_ = false;
  smalti_error error_{"it is damaged"};
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

}  // namespace smalti::codecs
