#include "bmp/header.hpp"
#include "common/unused_alpha.hpp"
#include "common/writer.hpp"

#include <smalti/sdk/host.hpp>

#include <bit>

namespace smalti::codecs {
namespace {

class BmpReader {
 public:
  BmpReader(const smalti_host& host, Bytes file) : host_(host), header_(read_bmp_header(file)) {}

  void describe(smalti_image_info& info) const {
    const bool deep =
        std::ranges::any_of(header_.masks, [](uint32_t mask) { return std::popcount(mask) > 8; });
    info.width = header_.width;
    info.height = header_.height;
    // Run-length coding can skip pixels, which browsers leave transparent.
    info.format = sdk::integer_format(header_.run_length || header_.masks[3] != 0 ? 4 : 3, deep);
    info.color_space.icc = {header_.profile.data(), header_.profile.size()};
  }

  void read_frame(const smalti_pixels& into) const {
    if (header_.run_length) return read_runs(into);
    const size_t length = (size_t{into.width} * header_.bits + 7) / 8,
                 channels = sdk::channel_count(into.format);
    Cursor input(header_.pixels);
    for (uint32_t y = 0; y < into.height; ++y) {
      sdk::poll_deadline(host_);
      // The last row's padding is often left out.
      if (y > 0) input.take(-length % 4);
      const uint8_t* stored = input.take(length).data();
      uint8_t* row = stored_row(into, y);
      if (header_.bits != 16 && header_.bits != 32)
        for (size_t x = 0; x < into.width; ++x) read_color(stored, x, row + x * 3);
      else if (sdk::sample_bytes(into.format) == 1)
        unmask_row(stored, row, channels);
      else
        unmask_row(stored, reinterpret_cast<uint16_t*>(row), channels);
    }
    if (header_.alpha_may_be_padding) drop_unused_alpha(into);
  }

 private:
  uint8_t* stored_row(const smalti_pixels& into, uint32_t y) const {
    return sdk::row(into, header_.top_down ? y : into.height - 1 - y);
  }

  /// For 24 bits, or a palette.
  void read_color(const uint8_t* stored, size_t index, uint8_t* rgb) const {
    if (header_.bits == 24)
      std::reverse_copy(stored + index * 3, stored + index * 3 + 3, rgb);
    else
      std::memcpy(rgb, header_.palette[packed_sample(stored, index, header_.bits)].data(), 3);
  }

  template <class Sample>
  void unmask_row(const uint8_t* stored, Sample* row, size_t channels) const {
    constexpr uint32_t full = (1u << 8 * sizeof(Sample)) - 1;
    const size_t step = header_.bits / 8;
    for (size_t c = 0; c < channels; ++c) {
      const uint32_t mask = header_.masks[c], shift = mask ? std::countr_zero(mask) : 0,
                     most = std::max(mask >> shift, 1u);
      for (size_t x = 0; x < header_.width; ++x) {
        const uint32_t value = (little_endian({stored + x * step, step}) & mask) >> shift;
        row[x * channels + c] = static_cast<Sample>(most == full ? value : rescale(value, most, full));
      }
    }
  }

  void read_runs(const smalti_pixels& into) const {
    enum Escape { end_of_line = 0, end_of_picture = 1, jump = 2 };
    for (uint32_t y = 0; y < into.height; ++y) {
      sdk::poll_deadline(host_);
      std::memset(sdk::row(into, y), 0, sdk::row_bytes(into));
    }
    Cursor input(header_.pixels);
    uint64_t x = 0, y = 0;
    // Paints `count` pixels from stored ones that repeat after `period`.
    const auto paint = [&](Bytes stored, uint32_t count, uint32_t period) {
      for (uint32_t i = 0; i < count && x < into.width; ++i, ++x) {
        uint8_t* pixel = stored_row(into, static_cast<uint32_t>(y)) + x * 4;
        read_color(stored.data(), i % period, pixel);
        pixel[3] = 255;
      }
    };
    while (y + 1 < into.height || (y < into.height && x < into.width)) {
      if (const uint32_t count = input.byte(); count > 0) {
        paint(input.take((header_.bits + 7) / 8), count, header_.bits == 4 ? 2 : 1);
      } else if (const uint32_t code = input.byte(); code == end_of_picture) {
        return;
      } else if (code == end_of_line) {
        sdk::poll_deadline(host_);
        x = 0;
        ++y;
      } else if (code == jump) {
        x += input.byte();
        y += input.byte();
      } else {
        paint(input.take((code * header_.bits + 15) / 16 * 2), code, code);
      }
    }
  }

  const smalti_host& host_;
  BmpHeader header_;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::BmpReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
