#include "common/writer.hpp"

namespace smalti::codecs {

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_BGR8, SMALTI_PIXEL_BGRA8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  warn_of_quality(host, request);
  const smalti_pixels& pixels = request.pixels;
  // Alpha needs the masks of the fourth version of the header.
  const bool alpha = sdk::has_alpha(pixels.format);
  const uint64_t info_size = alpha ? 108 : 40, offset = 14 + info_size;
  const uint64_t length = sdk::row_bytes(pixels), padding = -length % 4,
                 size = (length + padding) * pixels.height;
  if (offset + size > INT32_MAX) throw sdk::Failure(SMALTI_ERROR_BAD_DIMENSIONS, "a BMP holds at most 2 GiB");

  Buffer header{'B', 'M'};
  const auto put = [&header](std::initializer_list<uint64_t> values, int each) {
    for (const uint64_t value : values) append_little_endian(header, value, each);
  };
  constexpr uint64_t planes = 1, bit_fields = 3, pixels_per_metre = 3780, srgb = 0x73524742;
  put({offset + size, 0, offset, info_size, pixels.width, pixels.height}, 4);
  put({planes, 8 * sdk::pixel_bytes(pixels.format)}, 2);
  put({alpha ? bit_fields : 0, size, pixels_per_metre, pixels_per_metre, 0, 0}, 4);
  if (alpha) put({0xff0000, 0xff00, 0xff, 0xff000000, srgb}, 4);
  header.resize(offset);
  sdk::write(request, header);

  constexpr uint8_t zeros[3] = {};
  for (uint32_t y = pixels.height; y-- > 0;) {
    sdk::write(request, {sdk::row(pixels, y), length});
    sdk::write(request, {zeros, padding});
  }
}

}  // namespace smalti::codecs
