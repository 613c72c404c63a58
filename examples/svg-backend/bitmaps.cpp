// Pixels go into the file as PNG, in a data URL.
#include <png.h>
#include <smalti/sdk/guard.hpp>
#include <smalti/sdk/pixel_rect.hpp>

#include <vector>

#include "drawing.hpp"

namespace svg {
namespace {

std::string base64(const std::vector<uint8_t>& bytes) {
  constexpr char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string out;
  for (size_t at = 0; at < bytes.size(); at += 3) {
    uint32_t group = 0;
    for (size_t i = at; i < at + 3; ++i) group = group << 8 | (i < bytes.size() ? bytes[i] : 0);
    for (size_t i = 0; i < 4; ++i) out += at + i <= bytes.size() ? digits[group >> (18 - 6 * i) & 63] : '=';
  }
  return out;
}

std::vector<uint8_t> png_file(const uint8_t* pixels, size_t stride, uint32_t width, uint32_t height) {
  std::vector<uint8_t> straight;
  for (size_t y = 0; y < height; ++y) {
    for (size_t x = 0; x < width; ++x) {
      const uint8_t* pixel = pixels + y * stride + x * 4;
      const int alpha = pixel[3];
      for (int c = 0; c < 3; ++c)
        straight.push_back(static_cast<uint8_t>(alpha == 0 ? 0 : (pixel[c] * 255 + alpha / 2) / alpha));
      straight.push_back(pixel[3]);
    }
  }
  png_image image{.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::vector<uint8_t> file(size);
  if (png_image_write_to_memory(&image, file.data(), &size, 0, straight.data(), 0, nullptr) == 0)
    throw smalti::sdk::Failure(SMALTI_ERROR_INTERNAL, image.message);
  file.resize(size);
  return file;
}

}  // namespace

std::string define_image(Drawing& drawing, const uint8_t* pixels, size_t stride,
                         const smalti_pixel_rect& place) {
  const auto file = png_file(pixels, stride, smalti::sdk::width(place), smalti::sdk::height(place));
  return drawing.define("image", text(' ', place, " href='data:image/png;base64,", base64(file), "'/>"));
}

}  // namespace svg
