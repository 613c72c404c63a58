#include "common/writer.hpp"

#include "tiff/file.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::codecs {

uint32_t Writer::formats(std::string_view) noexcept {
  constexpr uint32_t every_format = SMALTI_PIXEL_BIT(SMALTI_PIXEL_RGBAF32 + 1) - 1;
  return every_format & ~sdk::format_set(SMALTI_PIXEL_BGR8, SMALTI_PIXEL_BGRA8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  warn_of_quality(host, request);
  const smalti_pixels& pixels = request.pixels;
  const bool floats = sdk::sample_bytes(pixels.format) == sizeof(float);
  const TiffFile file(host);
  const auto set = [&file](uint32_t tag, auto... values) {
    file.check(TIFFSetField(file.handle(), tag, values...));
  };
  set(TIFFTAG_IMAGEWIDTH, pixels.width);
  set(TIFFTAG_IMAGELENGTH, pixels.height);
  set(TIFFTAG_SAMPLESPERPIXEL, sdk::channel_count(pixels.format));
  set(TIFFTAG_BITSPERSAMPLE, 8 * sdk::sample_bytes(pixels.format));
  set(TIFFTAG_SAMPLEFORMAT, floats ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT);
  set(TIFFTAG_PHOTOMETRIC, sdk::has_color(pixels.format) ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
  set(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  set(TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
  set(TIFFTAG_PREDICTOR, floats ? PREDICTOR_FLOATINGPOINT : PREDICTOR_HORIZONTAL);
  constexpr size_t strip_bytes = 128 << 10;
  set(TIFFTAG_ROWSPERSTRIP,
      static_cast<uint32_t>(std::clamp<size_t>(strip_bytes / sdk::row_bytes(pixels), 1, pixels.height)));
  const uint16_t straight_alpha = EXTRASAMPLE_UNASSALPHA;
  if (sdk::has_alpha(pixels.format)) set(TIFFTAG_EXTRASAMPLES, 1, &straight_alpha);

  // The predictor overwrites the row that it is given.
  Buffer row(sdk::row_bytes(pixels));
  for (uint32_t y = 0; y < pixels.height; ++y) {
    sdk::poll_deadline(host);
    std::memcpy(row.data(), sdk::row(pixels, y), row.size());
    file.check(TIFFWriteScanline(file.handle(), row.data(), y, 0) >= 0);
  }
  file.check(TIFFFlush(file.handle()));
  sdk::write(request, file.bytes());
}

}  // namespace smalti::codecs
