#include "bmp/header.hpp"

#include <bit>

namespace smalti::codecs {
namespace {

constexpr uint32_t file_header_size = 14, core_size = 12, info_size = 40;
enum Compression : uint32_t {
  none = 0,
  rle8 = 1,
  rle4 = 2,
  bit_fields = 3,
  os2_rle24 = 4,
  alpha_bit_fields = 6
};

/// The second header, whose later fields are 0 in its shorter versions.
struct InfoHeader {
  Bytes bytes;

  uint32_t field(size_t offset, size_t length = 4) const {
    return offset + length <= bytes.size() ? little_endian(bytes.subspan(offset, length)) : 0;
  }
  bool is_core() const { return bytes.size() == core_size; }
  bool is_os2() const { return bytes.size() < info_size || bytes.size() == 64; }
};

void read_size(const InfoHeader& info, BmpHeader& header) {
  const int64_t width = static_cast<int32_t>(info.is_core() ? info.field(4, 2) : info.field(4));
  const int64_t height = static_cast<int32_t>(info.is_core() ? info.field(6, 2) : info.field(8));
  if (width < 0) throw sdk::Failure(SMALTI_ERROR_BAD_DIMENSIONS, "its width is negative");
  header.width = static_cast<uint32_t>(width);
  header.height = static_cast<uint32_t>(height < 0 ? -height : height);
  header.top_down = height < 0;
}

void read_masks(const InfoHeader& info, uint32_t compression, Cursor& after_info, BmpHeader& header) {
  const uint32_t stated_alpha = info.is_os2() ? 0 : info.field(52);
  if (compression == none) {
    header.alpha_may_be_padding = header.bits == 32 && stated_alpha == 0xff000000;
    header.masks = {0xff0000, 0xff00, 0xff, header.alpha_may_be_padding ? stated_alpha : 0};
    if (header.bits == 16) header.masks = {0x7c00, 0x3e0, 0x1f, 0};
  } else if (info.bytes.size() > info_size) {
    header.masks = {info.field(40), info.field(44), info.field(48), stated_alpha};
  } else {
    for (int i = 0; i < (compression == alpha_bit_fields ? 4 : 3); ++i)
      header.masks[i] = after_info.to_little_endian(4);
  }
  for (uint32_t& mask : header.masks) {
    if (header.bits == 16) mask &= 0xffff;
    if (std::popcount(mask) + std::countl_zero(mask) + std::countr_zero(mask) < 32)
      sdk::throw_corrupt("a channel's mask has a gap in it");
  }
}

void read_palette(const InfoHeader& info, size_t capacity, Cursor& after_info, BmpHeader& header) {
  const size_t entry_size = info.is_core() ? 3 : 4, stated = info.field(32), most = size_t{1} << header.bits;
  const size_t count = std::min({stated > 0 ? stated : most, most, capacity / entry_size});
  if (count == 0) sdk::throw_corrupt("it has no palette");
  for (size_t i = 0; i < count; ++i) {
    const Bytes bgr = after_info.take(entry_size);
    header.palette[i] = {bgr[2], bgr[1], bgr[0]};
  }
}

Bytes embedded_profile(const InfoHeader& info, Bytes file) {
  constexpr uint32_t embedded = 0x4d424544;
  const uint64_t offset = uint64_t{file_header_size} + info.field(112), size = info.field(116);
  return info.field(56) == embedded && offset + size <= file.size() ? file.subspan(offset, size) : Bytes();
}

}  // namespace

BmpHeader read_bmp_header(Bytes file) {
  const uint32_t pixel_offset = Cursor(file, 10).to_little_endian(4),
                 size = Cursor(file, file_header_size).to_little_endian(4);
  if (size != core_size && (size < 16 || size > 124))
    sdk::throw_unsupported("no known header has " + std::to_string(size) + " bytes");
  Cursor cursor(file, file_header_size);
  const InfoHeader info{cursor.take(size)};
  if (pixel_offset < file_header_size + size) sdk::throw_corrupt("its pixels start inside its header");

  BmpHeader header;
  read_size(info, header);
  const uint32_t bits = header.bits = info.field(info.is_core() ? 10 : 14, 2), compression = info.field(16);
  header.run_length = (compression == rle8 && bits == 8) || (compression == rle4 && bits == 4) ||
                      (compression == os2_rle24 && bits == 24 && info.is_os2());
  const bool masked =
      (compression == bit_fields || compression == alpha_bit_fields) && (bits == 16 || bits == 32);
  const bool plain = compression == none && (bits == 24 || (std::has_single_bit(bits) && bits <= 32));
  if (!header.run_length && !masked && !plain)
    sdk::throw_unsupported("compression " + std::to_string(compression) + " with " + std::to_string(bits) +
                           " bits a pixel is not supported");

  if (bits <= 8) read_palette(info, pixel_offset - file_header_size - size, cursor, header);
  if (bits == 16 || bits == 32) read_masks(info, compression, cursor, header);
  header.profile = embedded_profile(info, file);
  header.pixels = Cursor(file, pixel_offset).rest();
  return header;
}

}  // namespace smalti::codecs
