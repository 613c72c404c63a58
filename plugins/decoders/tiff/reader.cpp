// Grey, RGB, palette and CMYK are read sample by sample, because libtiff's RGBA interface premultiplies and
// drops to 8 bits. That interface serves only the rarer colour models.
#include "common/writer.hpp"
#include "tiff/samples.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::codecs {
namespace {

class TiffReader {
 public:
  TiffReader(const smalti_host& host, Bytes bytes) : host_(host), file_(host, bytes) {
    if (!TIFFGetField(tiff(), TIFFTAG_PHOTOMETRIC, &model_))
      model_ = tag(TIFFTAG_SAMPLESPERPIXEL) >= 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISWHITE;
    if (model_ == PHOTOMETRIC_YCBCR && tag(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG &&
        tag(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG) {
      TIFFSetField(tiff(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
      model_ = PHOTOMETRIC_RGB;
    }
    colors_ = model_ == PHOTOMETRIC_RGB         ? 3
              : model_ == PHOTOMETRIC_SEPARATED ? 4
              : model_ <= PHOTOMETRIC_PALETTE   ? 1
                                                : 0;
    colors_ > 0 ? check_samples() : check_rgba_support();
  }

  void describe(smalti_image_info& info) const {
    info.width = file_.field<uint32_t>(TIFFTAG_IMAGEWIDTH);
    info.height = file_.field<uint32_t>(TIFFTAG_IMAGELENGTH);
    info.format = format();
    info.premultiplied = colors_ == 0 || alpha_ == EXTRASAMPLE_ASSOCALPHA;
    info.orientation = tag(TIFFTAG_ORIENTATION);
    info.color_space.cmyk = colors_ == 4 && !has_alpha();
    uint32_t size = 0;
    void* profile = nullptr;
    if (TIFFGetField(tiff(), TIFFTAG_ICCPROFILE, &size, &profile))
      info.color_space.icc = {static_cast<const uint8_t*>(profile), size};
  }

  void read_frame(const smalti_pixels& into) const {
    check_block_size(file_, into.width, into.height);
    if (colors_ == 0)
      read_via_rgba(into);
    else if (is_float())
      read_as<float>(into);
    else if (sdk::sample_bytes(into.format) == 2)
      read_as<uint16_t>(into);
    else
      read_as<uint8_t>(into);
    if (!TIFFLastDirectory(tiff()))
      sdk::log(host_, SMALTI_LOG_WARNING, "only the first page of a TIFF is read");
  }

 private:
  TIFF* tiff() const { return file_.handle(); }
  uint16_t tag(uint32_t number) const { return file_.field<uint16_t>(number); }
  bool is_float() const { return tag(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP; }
  bool has_alpha() const { return alpha_ != EXTRASAMPLE_UNSPECIFIED; }

  void check_samples() {
    const uint32_t bits = tag(TIFFTAG_BITSPERSAMPLE), samples = tag(TIFFTAG_SAMPLESPERPIXEL);
    if (samples < colors_) sdk::throw_corrupt("it has too few samples for its colour model");
    const bool palette = model_ == PHOTOMETRIC_PALETTE;
    const bool known = is_float() ? (bits == 16 || bits == 32 || bits == 64) && !palette && colors_ < 4
                                  : bits >= 1 && bits <= (palette ? 16 : 32) &&
                                        tag(TIFFTAG_SAMPLEFORMAT) <= SAMPLEFORMAT_VOID;
    if (!known)
      sdk::throw_unsupported("its kind of " + std::to_string(bits) + "-bit sample is not supported");
    if (palette)
      file_.check(TIFFGetField(tiff(), TIFFTAG_COLORMAP, &palette_[0], &palette_[1], &palette_[2]));

    uint16_t count = 0, *kinds = nullptr;
    if (samples > colors_ && TIFFGetField(tiff(), TIFFTAG_EXTRASAMPLES, &count, &kinds) && count > 0)
      alpha_ = file_.has_undeclared_samples() && samples == colors_ + 1 ? EXTRASAMPLE_UNASSALPHA : kinds[0];
  }

  void check_rgba_support() const {
    char cause[1024];
    if (!TIFFRGBAImageOK(tiff(), cause)) sdk::throw_unsupported(cause);
  }

  smalti_pixel_format format() const {
    if (colors_ == 0) return SMALTI_PIXEL_RGBA8;
    if (is_float()) return has_alpha() ? SMALTI_PIXEL_RGBAF32 : SMALTI_PIXEL_RGBF32;
    return sdk::integer_format(std::min((palette_[0] ? 3 : colors_) + has_alpha(), 4u),
                               tag(TIFFTAG_BITSPERSAMPLE) > 8);
  }

  template <class Sample>
  void read_as(const smalti_pixels& into) const {
    const uint32_t stored = colors_ + has_alpha(), channels = sdk::channel_count(into.format);
    // CMYK with alpha is the only case in which a stored pixel is larger than a decoded one.
    std::vector<Sample> wide(stored > channels ? size_t{into.width} * into.height * stored : 0);
    SampleGrid<Sample> grid{
        sdk::row<Sample>(into, 0), into.stride / sizeof(Sample), channels, into.width, into.height, stored};
    if (!wide.empty())
      grid = {wide.data(), size_t{into.width} * stored, stored, into.width, into.height, stored};
    read_samples(host_, file_, grid, !palette_[0]);
    if (stored == channels && model_ != PHOTOMETRIC_MINISWHITE) return;

    const bool narrow_palette = palette_[0] && has_8_bit_palette();
    for (uint32_t y = 0; y < into.height; ++y) {
      sdk::poll_deadline(host_);
      for (size_t x = 0; x < into.width; ++x)
        finish(grid.first + y * grid.row_step + x * grid.step, sdk::row<Sample>(into, y) + x * channels,
               channels, narrow_palette);
    }
  }

  /// Some old writers did not scale their palettes to 16 bits.
  bool has_8_bit_palette() const {
    const size_t count = size_t{1} << tag(TIFFTAG_BITSPERSAMPLE);
    return std::ranges::all_of(palette_, [count](const uint16_t* levels) {
      return *std::max_element(levels, levels + count) < 256;
    });
  }

  /// Converts a stored pixel to the output format, possibly in place.
  template <class Sample>
  void finish(const Sample* stored, Sample* out, uint32_t channels, bool narrow_palette) const {
    constexpr uint32_t full = std::is_floating_point_v<Sample> ? 1 : (1ull << 8 * sizeof(Sample)) - 1;
    const Sample first = stored[0];
    if (has_alpha()) out[channels - 1] = stored[colors_];
    for (uint32_t c = 0; c < channels - has_alpha(); ++c) {
      if (palette_[0])
        out[c] = static_cast<Sample>(
            rescale(palette_[c][static_cast<size_t>(first)], narrow_palette ? 0xff : 0xffff, full));
      else if (colors_ == 4)
        out[c] = static_cast<Sample>(
            rescale(static_cast<uint32_t>(full - stored[c]), full, static_cast<uint32_t>(full - stored[3])));
      else
        out[c] = model_ == PHOTOMETRIC_MINISWHITE ? static_cast<Sample>(full - first) : first;
    }
    // An index is not scaled when it is read, so neither was its alpha.
    if (palette_[0] && has_alpha())
      out[3] = static_cast<Sample>(
          rescale(static_cast<uint32_t>(out[3]), (1u << tag(TIFFTAG_BITSPERSAMPLE)) - 1, full));
  }

  void read_via_rgba(const smalti_pixels& into) const {
    TIFFRGBAImage image{};
    char cause[1024];
    if (!TIFFRGBAImageBegin(&image, tiff(), 1, cause)) sdk::throw_corrupt(cause);
    const std::unique_ptr<TIFFRGBAImage, void (*)(TIFFRGBAImage*)> release(&image, TIFFRGBAImageEnd);
    // Asking for the file's own orientation keeps the stored order.
    image.req_orientation = image.orientation;
    // A band is whole strips or tiles, so that none is decoded twice.
    const uint32_t block =
        std::clamp(file_.field<uint32_t>(TIFFIsTiled(tiff()) ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP), 1U,
                   into.height);
    const uint32_t band = std::min(block * std::max(1U, 64 / block), into.height);
    const auto packed = std::make_unique<uint32_t[]>(size_t{into.width} * band);
    for (uint32_t top = 0; top < into.height; top += band) {
      const uint32_t rows = std::min(band, into.height - top);
      image.row_offset = static_cast<int>(top);
      file_.check(TIFFRGBAImageGet(&image, packed.get(), into.width, rows));
      for (uint32_t y = 0; y < rows; ++y) {
        sdk::poll_deadline(host_);
        uint8_t* row = sdk::row(into, top + y);
        for (size_t i = 0; i < sdk::row_bytes(into); ++i)
          row[i] = static_cast<uint8_t>(packed[size_t{y} * into.width + i / 4] >> i % 4 * 8);
      }
    }
  }

  const smalti_host& host_;
  TiffFile file_;
  uint16_t model_ = 0, alpha_ = EXTRASAMPLE_UNSPECIFIED;
  /// The samples of a pixel that are not extra; 0 for a rare model.
  uint32_t colors_ = 0;
  uint16_t* palette_[3] = {};
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::TiffReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
