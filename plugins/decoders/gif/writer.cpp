#include "common/writer.hpp"

#include "gif/palette.hpp"

#include <smalti/sdk/host.hpp>

#include <gif_lib.h>

namespace smalti::codecs {
namespace {

bool has_partial_alpha(const smalti_pixels& pixels) {
  for (uint32_t y = 0; y < pixels.height; ++y)
    for (size_t x = 0; x < pixels.width; ++x)
      if (const uint8_t alpha = sdk::row(pixels, y)[x * 4 + 3]; alpha != 0 && alpha != 255) return true;
  return false;
}

/// giflib ignores some failed writes, and writes again when it is closed.
struct Output {
  const smalti_encode_request& request;
  smalti_status status = SMALTI_OK;
};

int send(GifFileType* gif, const GifByteType* bytes, int count) {
  auto& [request, status] = *static_cast<Output*>(gif->UserData);
  if (status == SMALTI_OK) status = request.write(request.sink, {bytes, static_cast<size_t>(count)});
  return status == SMALTI_OK ? count : 0;
}

}  // namespace

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_RGBA8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  warn_of_quality(host, request);
  sdk::require_sides_within(request.pixels, 0xffff);
  if (!request.opaque && has_partial_alpha(request.pixels))
    sdk::log(host, SMALTI_LOG_WARNING,
             "GIF has no partial transparency, so each pixel is made opaque or clear");
  IndexedImage image = index_colors(host, request.pixels);
  GifColorType colors[256] = {};
  std::ranges::transform(image.colors, colors,
                         [](const auto& rgb) { return GifColorType{rgb[0], rgb[1], rgb[2]}; });
  const int bits = GifBitSize(static_cast<int>(image.colors.size()));
  const ColorMapObject map{1 << bits, bits, false, colors};

  Output output{request};
  std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(
      EGifOpen(&output, send, nullptr), [](GifFileType* open) { EGifCloseFile(open, nullptr); });
  if (!gif) throw std::bad_alloc();
  const auto check = [&](int result) {
    if (output.status != SMALTI_OK) throw sdk::Failure(output.status, "the encoded file could not be stored");
    if (result == GIF_ERROR)
      throw std::runtime_error("giflib failed with error " + std::to_string(gif->Error));
  };

  const auto width = static_cast<int>(request.pixels.width), height = static_cast<int>(request.pixels.height);
  EGifSetGifVersion(gif.get(), true);
  check(EGifPutScreenDesc(gif.get(), width, height, 8, std::max(image.transparent, 0), &map));
  if (image.transparent >= 0) {
    const GraphicsControlBlock control{DISPOSAL_UNSPECIFIED, false, 0, image.transparent};
    GifByteType block[4];
    check(EGifPutExtension(gif.get(), GRAPHICS_EXT_FUNC_CODE,
                           static_cast<int>(EGifGCBToExtension(&control, block)), block));
  }
  check(EGifPutImageDesc(gif.get(), 0, 0, width, height, false, nullptr));
  for (size_t y = 0; y < request.pixels.height; ++y)
    check(EGifPutLine(gif.get(), &image.indices[y * width], width));
  gif.reset();  // This writes the file's last byte.
  check(GIF_OK);
}

}  // namespace smalti::codecs
