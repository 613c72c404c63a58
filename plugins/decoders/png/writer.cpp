// A parallel PNG encoder. libpng's single zlib stream would take longer than rendering the image did. Here
// bands of rows are filtered and compressed independently on the host's threads, and concatenated into one
// stream, as in pigz.
#include "common/writer.hpp"

#include "png/deflate.hpp"
#include "png/row_filter.hpp"

#include <smalti/sdk/host.hpp>

#include <libdeflate.h>
#include <png.h>

namespace smalti::codecs {
namespace {

/// Large enough to pay for its code tables, and small enough to stay in a core's cache.
constexpr size_t band_bytes = 256 << 10;

struct Band {
  Buffer compressed;
  size_t length = 0;
  uint32_t adler = 0;
};

/// Combines the bands' Adler-32 checksums, as zlib's adler32_combine does. Modulo 65521, appending (a2, b2)
/// of length n to (a1, b1) gives:
///   a = a1 + a2 - 1
///   b = b1 + b2 + n * (a1 - 1)
uint32_t combine_adler32(const std::vector<Band>& bands) {
  constexpr uint64_t modulus = 65521;
  uint64_t low = 1, high = 0;
  for (const Band& band : bands) {
    const uint64_t carried = (low + modulus - 1) % modulus;
    high = (high + (band.adler >> 16) + band.length % modulus * carried) % modulus;
    low = (carried + (band.adler & 0xffff)) % modulus;
  }
  return static_cast<uint32_t>(high << 16 | low);
}

std::vector<Band> compress_bands(const smalti_host& host, const smalti_pixels& pixels, uint32_t channels) {
  struct Scratch {
    Buffer filtered;
    Deflater deflater;
  };
  const size_t line = size_t{pixels.width} * channels * sdk::sample_bytes(pixels.format) + 1;
  if (line > Deflater::max_input)
    throw sdk::Failure(SMALTI_ERROR_BAD_DIMENSIONS, "the picture's rows are too long");
  const auto rows = static_cast<uint32_t>(std::max<size_t>(band_bytes / line, 1));
  std::vector<Band> bands((pixels.height + rows - 1) / rows);
  std::vector<Scratch> scratch(host.worker_count);
  sdk::parallel_for(host, static_cast<uint32_t>(bands.size()), [&](uint32_t index, uint32_t worker) {
    auto& [filtered, deflater] = scratch[worker];
    const uint32_t top = index * rows, bottom = std::min(top + rows, pixels.height);
    filtered.resize(line * (bottom - top));
    filter_rows(pixels, channels, top, bottom, filtered.data());
    bands[index] = {deflater.compress(filtered), filtered.size(),
                    libdeflate_adler32(1, filtered.data(), filtered.size())};
  });
  return bands;
}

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

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_R8, SMALTI_PIXEL_RG8, SMALTI_PIXEL_RGB8, SMALTI_PIXEL_RGBA8,
                         SMALTI_PIXEL_R16, SMALTI_PIXEL_RG16, SMALTI_PIXEL_RGB16, SMALTI_PIXEL_RGBA16);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  warn_of_quality(host, request);
  const smalti_pixels& pixels = request.pixels;
  sdk::require_sides_within(pixels, PNG_UINT_31_MAX);
  const uint32_t channels =
      sdk::channel_count(pixels.format) - (request.opaque && sdk::has_alpha(pixels.format));
  std::vector<Band> bands = compress_bands(host, pixels, channels);

  Buffer &first = bands.front().compressed, &last = bands.back().compressed;
  constexpr uint8_t zlib_header[] = {0x78, 0x01}, final_empty_block[] = {0x03, 0x00};
  first.insert(first.begin(), std::begin(zlib_header), std::end(zlib_header));
  last.insert(last.end(), std::begin(final_empty_block), std::end(final_empty_block));
  append_big_endian(last, combine_adler32(bands), 4);

  write_header(request, channels);
  for (const Band& band : bands) write_chunk(request, "IDAT", band.compressed);
  write_chunk(request, "IEND", {});
}

}  // namespace smalti::codecs
