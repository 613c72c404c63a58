#include "tiff/file.hpp"

namespace smalti::codecs {
namespace {

TiffFile& file_of(void* self) {
  return *static_cast<TiffFile*>(self);
}

}  // namespace

void TiffFile::open(const char* mode) {
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             TIFFOpenOptionsFree);
  if (!options) throw std::bad_alloc();
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), on_warning, this);
  const auto close = [](thandle_t) { return 0; };
  const auto size = [](thandle_t self) -> toff_t { return file_of(self).bytes_.size(); };
  tiff_.reset(
      TIFFClientOpenExt("TIFF", mode, this, read, write, seek, close, size, nullptr, nullptr, options.get()));
  check(tiff_ != nullptr);
}

void TiffFile::check(bool succeeded) const {
  if (succeeded) return;
  const std::string_view cause = error_.message;
  if (truncated_) sdk::throw_cut_short();
  if (cause.starts_with("No space") || cause.starts_with("Out of memory")) throw std::bad_alloc();
  if (cause.ends_with("not configured") || cause.ends_with("not implemented"))
    sdk::throw_unsupported(error_.message);
  sdk::throw_corrupt(error_.message);
}

tmsize_t TiffFile::read(thandle_t self, void* into, tmsize_t count) {
  TiffFile& file = file_of(self);
  Cursor input(file.bytes_.subspan(std::min<uint64_t>(file.position_, file.bytes_.size())));
  const auto got = static_cast<tmsize_t>(input.read(into, count));
  file.position_ += got;
  file.truncated_ = got < count;
  return got;
}

tmsize_t TiffFile::write(thandle_t self, void* from, tmsize_t count) {
  TiffFile& file = file_of(self);
  const auto grow = [&] {
    file.written_.resize(std::max<uint64_t>(file.written_.size(), file.position_ + count));
  };
  if (sdk::guard(&file.error_, grow) != SMALTI_OK) return -1;
  std::copy_n(static_cast<const uint8_t*>(from), count, file.written_.data() + file.position_);
  file.position_ += count;
  file.bytes_ = file.written_;
  return count;
}

toff_t TiffFile::seek(thandle_t self, toff_t offset, int whence) {
  TiffFile& file = file_of(self);
  return file.position_ = offset + (whence == SEEK_CUR   ? file.position_
                                    : whence == SEEK_END ? file.bytes_.size()
                                                         : 0);
}

int TiffFile::on_error(TIFF*, void* self, const char*, const char* format, va_list arguments) {
  smalti_error& error = file_of(self).error_;
  std::vsnprintf(error.message, sizeof error.message, format, arguments);
  return 1;
}

int TiffFile::on_warning(TIFF*, void* self, const char*, const char* format, va_list arguments) {
  TiffFile& file = file_of(self);
  char message[256];
  std::vsnprintf(message, sizeof message, format, arguments);
  file.undeclared_samples_ |= std::strstr(message, "ExtraSamples doesn't match") != nullptr;
  file.host_.log(file.host_.self, SMALTI_LOG_DEBUG, message);
  return 1;
}

}  // namespace smalti::codecs
