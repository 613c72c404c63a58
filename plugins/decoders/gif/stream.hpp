#pragma once

#include "common/bytes.hpp"

#include <gif_lib.h>

namespace smalti::codecs {

/// Walks a GIF's records through giflib, one frame at a time.
class GifStream {
 public:
  explicit GifStream(Bytes file) : input_(file) {
    int error = 0;
    gif_.reset(DGifOpen(this, read, &error));
    if (!gif_) fail(error);
  }
  GifStream(const GifStream&) = delete;
  GifStream& operator=(const GifStream&) = delete;

  const GifFileType& gif() const { return *gif_; }
  /// Of the frame that `next_frame` found.
  const GraphicsControlBlock& control() const { return control_; }
  uint32_t play_count() const { return play_count_; }

  /// Moves to the next frame's pixels, which must then be read or skipped. False at the end.
  bool next_frame() {
    control_ = {DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};
    for (GifRecordType record{};;) {
      check(DGifGetRecordType(gif_.get(), &record));
      if (record == TERMINATE_RECORD_TYPE) return false;
      if (record == IMAGE_DESC_RECORD_TYPE) break;
      read_extension();
    }
    check(DGifGetImageHeader(gif_.get()));
    return true;
  }

  void read_row(Buffer& indices) {
    check(DGifGetLine(gif_.get(), indices.data(), static_cast<int>(indices.size())));
  }

  void skip_pixels() {
    GifByteType* block = nullptr;
    do check(DGifGetCodeNext(gif_.get(), &block));
    while (block);
  }

 private:
  static int read(GifFileType* gif, GifByteType* into, int count) {
    GifStream& self = *static_cast<GifStream*>(gif->UserData);
    const int got = static_cast<int>(self.input_.read(into, count));
    self.truncated_ |= got < count;
    return got;
  }

  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    check(DGifGetExtension(gif_.get(), &code, &block));
    if (block && code == GRAPHICS_EXT_FUNC_CODE) DGifExtensionToGCB(block[0], block + 1, &control_);
    const std::string_view name =
        block && code == APPLICATION_EXT_FUNC_CODE ? as_text({block + 1, block[0]}) : "";
    const bool looping = name == "NETSCAPE2.0" || name == "ANIMEXTS1.0";
    while (block) {
      check(DGifGetExtensionNext(gif_.get(), &block));
      if (!looping || !block || block[0] < 3 || block[1] != 1) continue;
      const uint32_t repeats = little_endian({block + 2, 2});
      play_count_ = repeats == 0 ? 0 : repeats + 1;
    }
  }

  void check(int result) const {
    if (result == GIF_ERROR) fail(gif_->Error);
  }

  [[noreturn]] void fail(int error) const {
    if (truncated_) sdk::throw_cut_short();
    if (error == D_GIF_ERR_NOT_ENOUGH_MEM) throw std::bad_alloc();
    const char* cause = GifErrorString(error);
    sdk::throw_corrupt(cause ? cause : "it is damaged");
  }

  Cursor input_;
  bool truncated_ = false;
  std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif_{
      nullptr, [](GifFileType* gif) { DGifCloseFile(gif, nullptr); }};
  GraphicsControlBlock control_{};
  uint32_t play_count_ = 1;
};

}  // namespace smalti::codecs
