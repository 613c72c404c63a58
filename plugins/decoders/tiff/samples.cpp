#include "tiff/samples.hpp"

#include <smalti/sdk/host.hpp>

#include <bit>
#include <cmath>

namespace smalti::codecs {
namespace {

template <class Value>
Value load(const uint8_t* row, size_t index) {
  Value value;
  std::memcpy(&value, row + index * sizeof value, sizeof value);
  return value;
}

/// IEEE 754 binary16: (1024 + fraction) * 2^(exponent - 25), or fraction * 2^-24 if it is subnormal.
float half_to_float(uint16_t half) {
  const int exponent = half >> 10 & 31, fraction = half & 1023;
  const float size =
      std::ldexp(static_cast<float>(exponent > 0 ? fraction + 1024 : fraction), std::max(exponent, 1) - 25);
  return half & 0x8000 ? -size : size;
}

/// How samples are stored. libtiff has put those of whole bytes in the machine's order.
struct Coding {
  uint32_t bits;
  bool is_signed, scaled;

  uint32_t integer(const uint8_t* row, size_t index) const {
    if (bits == 8) return row[index];
    if (bits == 16) return load<uint16_t>(row, index);
    if (bits == 32) return load<uint32_t>(row, index);
    if (bits == 24 && std::endian::native == std::endian::little) return little_endian({row + index * 3, 3});
    return packed_sample(row, index, bits);
  }

  template <class Sample>
  Sample sample(const uint8_t* row, size_t index) const {
    if constexpr (std::is_floating_point_v<Sample>) {
      if (bits == 16) return half_to_float(load<uint16_t>(row, index));
      return bits == 32 ? load<float>(row, index) : static_cast<float>(load<double>(row, index));
    } else {
      const uint32_t value = integer(row, index) ^ (is_signed ? 1u << (bits - 1) : 0);
      if (!scaled || bits == 8 * sizeof(Sample)) return static_cast<Sample>(value);
      return static_cast<Sample>(rescale(value, (uint64_t{1} << bits) - 1, (1u << 8 * sizeof(Sample)) - 1));
    }
  }
};

/// A file's strips or its tiles.
struct Blocks {
  const TiffFile& file;
  bool tiled, by_rows = false;
  uint64_t width, height, row_size, size;

  Blocks(const TiffFile& source, uint32_t image_width, uint32_t image_height)
      : file(source),
        tiled(TIFFIsTiled(file.handle())),
        width(tiled ? file.field<uint32_t>(TIFFTAG_TILEWIDTH) : image_width),
        height(tiled ? file.field<uint32_t>(TIFFTAG_TILELENGTH)
                     : std::min(file.field<uint32_t>(TIFFTAG_ROWSPERSTRIP), image_height)),
        row_size((tiled ? TIFFTileRowSize64 : TIFFScanlineSize64)(file.handle())),
        size((tiled ? TIFFTileSize64 : TIFFStripSize64)(file.handle())) {
    file.check(width > 0 && height > 0 && row_size > 0 && size > 0);
  }

  /// Makes each row of a large strip a block, so that the deadline is polled between them. JBIG has no rows.
  void split_large_strips() {
    constexpr uint64_t large_size = 4 << 20;
    by_rows = !tiled && size > large_size && file.field<uint16_t>(TIFFTAG_COMPRESSION) != COMPRESSION_JBIG;
    if (!by_rows) return;
    height = 1;
    size = row_size;
  }

  void read(uint32_t x, uint32_t y, uint16_t plane, Buffer& into) const {
    TIFF* tiff = file.handle();
    if (by_rows) return file.check(TIFFReadScanline(tiff, into.data(), y, plane) >= 0);
    const auto capacity = static_cast<tmsize_t>(into.size());
    file.check(
        (tiled ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, x, y, 0, plane), into.data(), capacity)
               : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, plane), into.data(), capacity)) >= 0);
  }
};

}  // namespace

void check_block_size(const TiffFile& file, uint32_t width, uint32_t height) {
  constexpr uint64_t max_bytes_per_pixel = 64, always_allowed = 64 << 20;
  const Blocks blocks(file, width, height);
  // Each block is decoded in full, however little of it is inside the image, and all may share the same file
  // bytes.
  const uint64_t count = ((width - 1) / blocks.width + 1) * ((height - 1) / blocks.height + 1);
  if (blocks.size > std::max(always_allowed, max_bytes_per_pixel * width * height) / count)
    sdk::throw_corrupt("its strips or tiles are far larger than the picture");
}

template <class Sample>
void read_samples(const smalti_host& host, const TiffFile& file, const SampleGrid<Sample>& grid,
                  bool scaled) {
  const Coding coding{file.field<uint16_t>(TIFFTAG_BITSPERSAMPLE),
                      file.field<uint16_t>(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_INT, scaled};
  const bool planar = file.field<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  const size_t stored_step = planar ? 1 : file.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  const uint32_t planes = planar ? grid.channels : 1, channels = planar ? 1 : grid.channels;
  Blocks blocks(file, grid.width, grid.height);
  if (blocks.row_size < (blocks.width * stored_step * coding.bits + 7) / 8 ||
      blocks.size / blocks.row_size < blocks.height)
    sdk::throw_corrupt("its tags contradict each other");

  blocks.split_large_strips();
  Buffer block(blocks.size);
  const auto copy_block = [&](uint64_t left, uint64_t top, uint16_t plane) {
    blocks.read(static_cast<uint32_t>(left), static_cast<uint32_t>(top), plane, block);
    const size_t width = std::min(blocks.width, grid.width - left),
                 height = std::min(blocks.height, grid.height - top);
    for (size_t y = 0; y < height; ++y) {
      sdk::poll_deadline(host);
      const uint8_t* stored = &block[y * blocks.row_size];
      Sample* out = grid.first + (top + y) * grid.row_step + left * grid.step + plane;
      for (size_t x = 0; x < width; ++x)
        for (size_t c = 0; c < channels; ++c)
          out[x * grid.step + c] = coding.sample<Sample>(stored, x * stored_step + c);
    }
  };
  for (uint32_t plane = 0; plane < planes; ++plane)
    for (uint64_t top = 0; top < grid.height; top += blocks.height)
      for (uint64_t left = 0; left < grid.width; left += blocks.width)
        copy_block(left, top, static_cast<uint16_t>(plane));
}

template void read_samples(const smalti_host&, const TiffFile&, const SampleGrid<uint8_t>&, bool);
template void read_samples(const smalti_host&, const TiffFile&, const SampleGrid<uint16_t>&, bool);
template void read_samples(const smalti_host&, const TiffFile&, const SampleGrid<float>&, bool);

}  // namespace smalti::codecs
