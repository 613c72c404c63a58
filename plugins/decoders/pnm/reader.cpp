#include "common/writer.hpp"
#include "pnm/scanner.hpp"

#include <smalti/sdk/host.hpp>

#include <bit>

namespace smalti::codecs {
namespace {

class PnmReader {
 public:
  PnmReader(const smalti_host& host, Bytes file)
      : host_(host), scanner_(file), kind_(scanner_.word(2).back()) {
    if (!is_one_of("1234567Ff")) sdk::throw_unsupported("it is of no known kind");
    if (kind_ == '7') {
      read_pam_header();
    } else {
      read_header();
    }
    if (max_value_ == 0 || max_value_ > 0xffff)
      sdk::throw_corrupt("its maximum value is not from 1 to 65535");
    if (channels_ == 0 || channels_ > 4)
      sdk::throw_unsupported("it has " + std::to_string(channels_) + " channels");
  }

  void describe(smalti_image_info& info) const {
    info.width = width_;
    info.height = height_;
    info.format = is_one_of("Ff") ? smalti_pixel_format{SMALTI_PIXEL_RGBF32}
                                  : sdk::integer_format(channels_, max_value_ > 255);
    info.color_space.cmyk = cmyk_ && channels_ == 4;
  }

  void read_frame(const smalti_pixels& into) {
    if (is_one_of("Ff")) return read_floats(into);
    if (is_one_of("14")) return read_bits(into);
    if (max_value_ > 255) return read_integers<uint16_t>(into);
    read_integers<uint8_t>(into);
  }

 private:
  bool is_one_of(std::string_view kinds) const { return kinds.find(kind_) != std::string_view::npos; }

  void read_header() {
    width_ = scanner_.number("its width");
    height_ = scanner_.number("its height");
    channels_ = is_one_of("36F") ? 3 : 1;
    if (is_one_of("Ff")) little_endian_ = scanner_.number<double>("its scale") < 0;
    max_value_ = is_one_of("2356") ? scanner_.number("its maximum value") : 1;
  }

  void read_pam_header() {
    for (std::string_view key; (key = scanner_.word()) != "ENDHDR";) {
      if (key == "WIDTH")
        width_ = scanner_.number("its width");
      else if (key == "HEIGHT")
        height_ = scanner_.number("its height");
      else if (key == "DEPTH")
        channels_ = scanner_.number("its depth");
      else if (key == "MAXVAL")
        max_value_ = scanner_.number("its maximum value");
      else if (key == "TUPLTYPE")
        cmyk_ = PnmScanner(scanner_).word() == "CMYK";
      // Any other word is part of a tuple type, and the depth says enough.
    }
  }

  void read_bits(const smalti_pixels& into) {
    const size_t length = (size_t{width_} + 7) / 8;
    const Bytes raster = kind_ == '4' ? scanner_.raster(length * height_) : Bytes();
    for (uint32_t y = 0; y < height_; ++y) {
      sdk::poll_deadline(host_);
      for (size_t x = 0; x < width_; ++x) {
        const uint32_t ink =
            kind_ == '4' ? packed_sample(&raster[y * length], x, 1) : scanner_.number("a pixel", 1);
        sdk::row(into, y)[x] = ink ? 0 : 255;
      }
    }
  }

  template <class Sample>
  void read_integers(const smalti_pixels& into) {
    constexpr uint32_t full = (1u << 8 * sizeof(Sample)) - 1;
    const size_t count = size_t{width_} * channels_;
    const bool plain = is_one_of("23");
    Cursor raster(plain ? Bytes() : scanner_.raster(count * height_ * sizeof(Sample)));
    for (uint32_t y = 0; y < height_; ++y) {
      sdk::poll_deadline(host_);
      for (Sample& sample : std::span(sdk::row<Sample>(into, y), count)) {
        const uint32_t value = std::min(
            plain ? scanner_.number("a sample") : big_endian(raster.take(sizeof(Sample))), max_value_);
        sample = static_cast<Sample>(max_value_ == full ? value : rescale(value, max_value_, full));
      }
    }
  }

  void read_floats(const smalti_pixels& into) {
    Cursor raster(scanner_.raster(uint64_t{width_} * height_ * channels_ * sizeof(float)));
    for (uint32_t y = height_; y-- > 0;) {
      sdk::poll_deadline(host_);
      float* out = sdk::row<float>(into, y);
      for (size_t i = 0; i < size_t{width_} * channels_; ++i) {
        const Bytes stored = raster.take(sizeof(float));
        out = std::fill_n(out, 3 / channels_,
                          std::bit_cast<float>(little_endian_ ? little_endian(stored) : big_endian(stored)));
      }
    }
  }

  const smalti_host& host_;
  PnmScanner scanner_;
  /// The character after the P.
  char kind_;
  uint32_t width_ = 0, height_ = 0, channels_ = 0, max_value_ = 0;
  bool little_endian_ = false, cmyk_ = false;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::PnmReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
