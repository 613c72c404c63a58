#include "common/writer.hpp"

#include "tga/format.hpp"

namespace smalti::codecs {
namespace {

void append_packets(Buffer& out, const uint8_t* row, size_t width, size_t step) {
  const auto same_as_next = [=](size_t x) {
    return x + 1 < width && std::memcmp(row + x * step, row + (x + 1) * step, step) == 0;
  };
  for (size_t x = 0, count = 0; x < width; x += count) {
    const bool repeats = same_as_next(x);
    const size_t most = std::min<size_t>(width - x, tga::max_packet);
    for (count = 1; count < most && (repeats ? same_as_next(x + count - 1) : !same_as_next(x + count));)
      ++count;
    out.push_back(static_cast<uint8_t>((repeats ? tga::repeats : 0) | (count - 1)));
    out.insert(out.end(), row + x * step, row + (x + (repeats ? 1 : count)) * step);
  }
}

}  // namespace

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_R8, SMALTI_PIXEL_BGR8, SMALTI_PIXEL_BGRA8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  warn_of_quality(host, request);
  const smalti_pixels& pixels = request.pixels;
  sdk::require_sides_within(pixels, 0xffff);
  const uint32_t step = sdk::pixel_bytes(pixels.format);
  Buffer out(12);
  out[2] = tga::run_length | (sdk::has_color(pixels.format) ? tga::true_color : tga::grey);
  append_little_endian(out, pixels.width, 2);
  append_little_endian(out, pixels.height, 2);
  out.push_back(static_cast<uint8_t>(8 * step));
  out.push_back(tga::top_to_bottom | (sdk::has_alpha(pixels.format) ? 8 : 0));
  for (uint32_t y = 0; y < pixels.height; ++y) {
    append_packets(out, sdk::row(pixels, y), pixels.width, step);
    sdk::write(request, out);
    out.clear();
  }
  // The footer, which points at no extension area and no developer area.
  out.resize(8);
  out.insert(out.end(), tga::footer_signature.begin(), tga::footer_signature.end());
  sdk::write(request, out);
}

}  // namespace smalti::codecs
