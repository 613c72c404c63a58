#include "common/writer.hpp"

#include <bit>

namespace smalti::codecs {
namespace {

std::string header_for(std::string_view extension, const smalti_pixels& pixels) {
  const std::string width = std::to_string(pixels.width), height = std::to_string(pixels.height);
  const std::string size = width + " " + height + "\n",
                    most = sdk::sample_bytes(pixels.format) == 2 ? "65535" : "255";
  if (extension == "pbm") return "P4\n" + size;
  if (extension == "pfm") return "PF\n" + size + "-1.0\n";
  if (extension != "pam") return (sdk::has_color(pixels.format) ? "P6\n" : "P5\n") + size + most + "\n";
  constexpr const char* tuple_types[] = {"GRAYSCALE", "GRAYSCALE_ALPHA", "RGB", "RGB_ALPHA"};
  const uint32_t channels = sdk::channel_count(pixels.format);
  return "P7\nWIDTH " + width + "\nHEIGHT " + height + "\nDEPTH " + std::to_string(channels) + "\nMAXVAL " +
         most + "\nTUPLTYPE " + tuple_types[channels - 1] + "\nENDHDR\n";
}

void append_row(Buffer& out, std::string_view extension, const smalti_pixels& pixels, uint32_t y) {
  const size_t count = size_t{pixels.width} * sdk::channel_count(pixels.format);
  if (extension == "pbm") {
    for (size_t x = 0; x < count; ++x) {
      if (x % 8 == 0) out.push_back(0);
      if (sdk::row(pixels, y)[x] < 128) out.back() |= static_cast<uint8_t>(0x80 >> x % 8);
    }
  } else if (extension == "pfm") {
    for (const float sample : std::span(sdk::row<float>(pixels, pixels.height - 1 - y), count))
      append_little_endian(out, std::bit_cast<uint32_t>(sample), 4);
  } else if (sdk::sample_bytes(pixels.format) == 2) {
    for (const uint16_t sample : std::span(sdk::row<uint16_t>(pixels, y), count))
      append_big_endian(out, sample, 2);
  } else {
    out.insert(out.end(), sdk::row(pixels, y), sdk::row(pixels, y) + count);
  }
}

}  // namespace

uint32_t Writer::formats(std::string_view extension) noexcept {
  constexpr uint32_t grey = sdk::format_set(SMALTI_PIXEL_R8, SMALTI_PIXEL_R16);
  constexpr uint32_t color = sdk::format_set(SMALTI_PIXEL_RGB8, SMALTI_PIXEL_RGB16);
  if (extension == "pbm") return sdk::format_set(SMALTI_PIXEL_R8);
  if (extension == "pfm") return sdk::format_set(SMALTI_PIXEL_RGBF32);
  if (extension == "pgm") return grey;
  if (extension == "ppm") return color;
  if (extension == "pnm") return grey | color;
  return grey | color |
         sdk::format_set(SMALTI_PIXEL_RG8, SMALTI_PIXEL_RG16, SMALTI_PIXEL_RGBA8, SMALTI_PIXEL_RGBA16);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  warn_of_quality(host, request);
  const std::string header = header_for(request.extension, request.pixels);
  Buffer out(header.begin(), header.end());
  for (uint32_t y = 0; y < request.pixels.height; ++y) {
    append_row(out, request.extension, request.pixels, y);
    sdk::write(request, out);
    out.clear();
  }
}

}  // namespace smalti::codecs
