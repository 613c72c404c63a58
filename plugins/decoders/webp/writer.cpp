#include "common/writer.hpp"
#include "webp/abandonable.hpp"

#include <smalti/sdk/host.hpp>

#include <webp/encode.h>

namespace smalti::codecs {
namespace {

/// It owns its pixels and its file, so that it can be abandoned.
class WebpEncoding {
 public:
  /// A quality of 0 is lossless.
  WebpEncoding(const smalti_host& host, const smalti_pixels& pixels, uint32_t quality) {
    if (!WebPConfigInit(&config_) || !WebPPictureInit(&picture_))
      throw std::runtime_error("libwebp is of another version than its headers");
    if (quality > 0) {
      config_.quality = static_cast<float>(quality);
    } else {
      constexpr int effort = 3;
      WebPConfigLosslessPreset(&config_, effort);
      // Keeps the colour of transparent pixels.
      config_.exact = 1;
    }
    WebPMemoryWriterInit(&file_);
    picture_.writer = WebPMemoryWrite;
    picture_.custom_ptr = &file_;
    import_pixels(host, pixels);
  }

  void run(const std::atomic<bool>& abandoned) {
    picture_.user_data = const_cast<std::atomic<bool>*>(&abandoned);
    picture_.progress_hook = [](int /*percent*/, const WebPPicture* from) -> int {
      return !*static_cast<const std::atomic<bool>*>(from->user_data);
    };
    if (WebPEncode(&config_, &picture_)) return;
    // Writing fails only for want of memory.
    if (picture_.error_code == VP8_ENC_ERROR_OUT_OF_MEMORY ||
        picture_.error_code == VP8_ENC_ERROR_BITSTREAM_OUT_OF_MEMORY ||
        picture_.error_code == VP8_ENC_ERROR_BAD_WRITE)
      throw std::bad_alloc();
    throw std::runtime_error("libwebp failed with error " + std::to_string(picture_.error_code));
  }

  Bytes file() const { return {file_.mem, file_.size}; }

 private:
  /// As ARGB, a row at a time. For a lossy file, WebPEncode converts that to YUV.
  void import_pixels(const smalti_host& host, const smalti_pixels& pixels) {
    picture_.use_argb = 1;
    picture_.width = static_cast<int>(pixels.width);
    picture_.height = static_cast<int>(pixels.height);
    if (!WebPPictureAlloc(&picture_)) throw std::bad_alloc();
    const size_t step = sdk::pixel_bytes(pixels.format);
    for (uint32_t y = 0; y < pixels.height; ++y) {
      sdk::poll_deadline(host);
      const uint8_t* from = sdk::row(pixels, y);
      uint32_t* to = picture_.argb + size_t{y} * picture_.argb_stride;
      for (uint32_t x = 0; x < pixels.width; ++x, from += step)
        to[x] = (step == 4 ? from[3] : 0xffU) << 24 | from[0] << 16 | from[1] << 8 | from[2];
    }
  }

  WebPConfig config_{};
  WebPPicture picture_{};
  WebPMemoryWriter file_{};
  std::unique_ptr<WebPPicture, void (*)(WebPPicture*)> release_picture_{&picture_, WebPPictureFree};
  std::unique_ptr<WebPMemoryWriter, void (*)(WebPMemoryWriter*)> release_file_{&file_, WebPMemoryWriterClear};
};

}  // namespace

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_RGB8, SMALTI_PIXEL_RGBA8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  const smalti_pixels& pixels = request.pixels;
  sdk::require_sides_within(pixels, WEBP_MAX_DIMENSION);
  const auto encoding = std::make_shared<WebpEncoding>(host, pixels, request.quality);
  // This many take some tens of milliseconds.
  constexpr uint64_t many_pixels = 1 << 16;
  if (uint64_t{pixels.width} * pixels.height > many_pixels &&
      sdk::deadline_state(host) != SMALTI_DEADLINE_NONE)
    run_abandonable(host, [encoding](const std::atomic<bool>& abandoned) { encoding->run(abandoned); });
  else
    encoding->run(false);
  sdk::write(request, encoding->file());
}

}  // namespace smalti::codecs
