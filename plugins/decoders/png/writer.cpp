// Written without libpng, whose zlib would take longer than rendering the picture did.
#include "png/png.hpp"
#include "png/row_filter.hpp"

#include <smalti/sdk/host.hpp>

#include <libdeflate.h>

namespace smalti::codecs {
namespace {

void write_chunk(const smalti_encode_request& request, std::string_view type, Bytes content) {
  Buffer head, tail;
  append_big_endian(head, content.size(), 4);
  head.insert(head.end(), type.begin(), type.end());
  uint32_t crc = libdeflate_crc32(0, type.data(), type.size());
  if (!content.empty()) crc = libdeflate_crc32(crc, content.data(), content.size());
  append_big_endian(tail, crc, 4);
  for (const Bytes part : {Bytes(head), content, Bytes(tail)}) sdk::write(request, part);
}

void write_header(const smalti_encode_request& request, uint32_t channels) {
  constexpr uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  constexpr uint8_t color_types[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GA, PNG_COLOR_TYPE_RGB,
                                     PNG_COLOR_TYPE_RGBA};
  sdk::write(request, signature);
  Buffer header;
  append_big_endian(header, request.pixels.width, 4);
  append_big_endian(header, request.pixels.height, 4);
  const auto depth = static_cast<uint8_t>(8 * sdk::sample_bytes(request.pixels.format));
  header.insert(header.end(), {depth, color_types[channels - 1], 0, 0, 0});
  write_chunk(request, "IHDR", header);
}

}  // namespace

uint32_t PngWriter::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_R8, SMALTI_PIXEL_RG8, SMALTI_PIXEL_RGB8, SMALTI_PIXEL_RGBA8,
                         SMALTI_PIXEL_R16, SMALTI_PIXEL_RG16, SMALTI_PIXEL_RGB16, SMALTI_PIXEL_RGBA16);
}

void PngWriter::encode(const smalti_host& host, const smalti_encode_request& request) {
  const smalti_pixels& pixels = request.pixels;
  sdk::require_sides_within(pixels, PNG_UINT_31_MAX);
  const uint32_t channels =
      sdk::channel_count(pixels.format) - (request.opaque && sdk::has_alpha(pixels.format));
  write_header(request, channels);
  const size_t line = size_t{pixels.width} * channels * sdk::sample_bytes(pixels.format) + 1,
               size = line * pixels.height;
  const auto filtered = std::make_unique_for_overwrite<uint8_t[]>(size);
  sdk::parallel_for(host, (pixels.height + 63) / 64, [&](uint32_t band, uint32_t) {
    filter_rows(pixels, channels, band * 64, std::min(band * 64 + 64, pixels.height),
                &filtered[line * band * 64]);
  });
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const size_t bound = libdeflate_zlib_compress_bound(compressor.get(), size);
  const auto out = std::make_unique_for_overwrite<uint8_t[]>(bound);
  write_chunk(
      request, "IDAT",
      {out.get(), libdeflate_zlib_compress(compressor.get(), filtered.get(), size, out.get(), bound)});
  write_chunk(request, "IEND", {});
}

}  // namespace smalti::codecs
