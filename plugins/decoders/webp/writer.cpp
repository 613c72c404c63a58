#include "common/writer.hpp"

#include <smalti/sdk/host.hpp>

#include <webp/encode.h>

namespace smalti::codecs {

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_RGB8, SMALTI_PIXEL_RGBA8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  const smalti_pixels& pixels = request.pixels;
  sdk::require_sides_within(pixels, WEBP_MAX_DIMENSION);
  WebPConfig config;
  WebPPicture picture;
  if (!WebPConfigInit(&config) || !WebPPictureInit(&picture))
    throw std::runtime_error("libwebp is of another version than its headers");
  const std::unique_ptr<WebPPicture, void (*)(WebPPicture*)> release(&picture, WebPPictureFree);

  if (request.quality > 0) {
    config.quality = static_cast<float>(request.quality);
  } else {
    constexpr int effort = 3;
    WebPConfigLosslessPreset(&config, effort);
    // Keeps the colour of transparent pixels.
    config.exact = 1;
  }
  picture.use_argb = config.lossless;
  picture.width = static_cast<int>(pixels.width);
  picture.height = static_cast<int>(pixels.height);
  picture.custom_ptr = const_cast<smalti_encode_request*>(&request);
  picture.user_data = const_cast<smalti_host*>(&host);
  picture.progress_hook = [](int /*percent*/, const WebPPicture* from) -> int {
    return sdk::deadline_state(*static_cast<const smalti_host*>(from->user_data)) != SMALTI_DEADLINE_EXPIRED;
  };
  picture.writer = [](const uint8_t* bytes, size_t count, const WebPPicture* from) -> int {
    const auto& to = *static_cast<const smalti_encode_request*>(from->custom_ptr);
    return to.write(to.sink, {bytes, count}) == SMALTI_OK;
  };

  const auto take_pixels = sdk::has_alpha(pixels.format) ? WebPPictureImportRGBA : WebPPictureImportRGB;
  if (!take_pixels(&picture, pixels.data, static_cast<int>(pixels.stride))) throw std::bad_alloc();
  if (WebPEncode(&config, &picture)) return;
  if (picture.error_code == VP8_ENC_ERROR_OUT_OF_MEMORY ||
      picture.error_code == VP8_ENC_ERROR_BITSTREAM_OUT_OF_MEMORY)
    throw std::bad_alloc();
  throw std::runtime_error("libwebp failed with error " + std::to_string(picture.error_code));
}

}  // namespace smalti::codecs
