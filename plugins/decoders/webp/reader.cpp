#include "common/writer.hpp"

#include <smalti/sdk/host.hpp>

#include <webp/decode.h>
#include <webp/demux.h>

#include <utility>

namespace smalti::codecs {
namespace {

void check(VP8StatusCode status) {
  switch (status) {
    case VP8_STATUS_OK: return;
    case VP8_STATUS_OUT_OF_MEMORY: throw std::bad_alloc();
    case VP8_STATUS_NOT_ENOUGH_DATA: sdk::throw_cut_short();
    case VP8_STATUS_UNSUPPORTED_FEATURE: sdk::throw_unsupported("it uses a feature that libwebp lacks");
    default: sdk::throw_corrupt("its compressed data is damaged");
  }
}

class WebpReader {
 public:
  WebpReader(const smalti_host& host, Bytes file) : host_(host), file_{file.data(), file.size()} {
    if (Cursor(file, 4).to_little_endian(4) > Cursor(file, 8).rest().size()) sdk::throw_cut_short();
    check(WebPGetFeatures(file.data(), file.size(), &features_));
    chunks_.reset(WebPDemux(&file_));
    if (!chunks_ && features_.has_animation) sdk::throw_corrupt("its chunks are damaged");
  }

  void describe(smalti_image_info& info) const {
    info.width = features_.width;
    info.height = features_.height;
    info.format = features_.has_alpha || features_.has_animation ? SMALTI_PIXEL_RGBA8 : SMALTI_PIXEL_RGB8;
    if (!chunks_) return;
    info.frame_count = WebPDemuxGetI(chunks_.get(), WEBP_FF_FRAME_COUNT);
    info.play_count = WebPDemuxGetI(chunks_.get(), WEBP_FF_LOOP_COUNT);
    info.exif = chunk("EXIF");
    info.color_space.icc = chunk("ICCP");
  }

  uint32_t read_frame(const smalti_pixels& into) {
    if (features_.has_animation) return read_animation_frame(into);
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config))
      throw std::runtime_error("libwebp is of another version than its headers");
    config.output.colorspace = sdk::has_alpha(into.format) ? MODE_RGBA : MODE_RGB;
    config.output.is_external_memory = 1;
    config.output.u.RGBA = {into.data, static_cast<int>(into.stride), into.stride * into.height};
    if (sdk::deadline_state(host_) == SMALTI_DEADLINE_NONE) {
      check(WebPDecode(file_.bytes, file_.size, &config));
    } else {
      decode_in_steps(config);
    }
    return 0;
  }

 private:
  /// libwebp cannot be interrupted, so it is shown the file a little at a time.
  void decode_in_steps(WebPDecoderConfig& config) const {
    const std::unique_ptr<WebPIDecoder, void (*)(WebPIDecoder*)> decoder(WebPIDecode(nullptr, 0, &config),
                                                                         WebPIDelete);
    if (!decoder) throw std::bad_alloc();
    const size_t step = file_.size / 256 + 1;
    VP8StatusCode status = VP8_STATUS_SUSPENDED;
    for (size_t shown = 0; status == VP8_STATUS_SUSPENDED && shown < file_.size;) {
      sdk::poll_deadline(host_);
      shown = std::min(shown + step, file_.size);
      status = WebPIUpdate(decoder.get(), file_.bytes, shown);
    }
    check(status == VP8_STATUS_SUSPENDED ? VP8_STATUS_NOT_ENOUGH_DATA : status);
  }

  smalti_bytes chunk(const char* name) const {
    WebPChunkIterator found;
    if (!WebPDemuxGetChunk(chunks_.get(), name, 1, &found)) return {};
    const smalti_bytes bytes{found.chunk.bytes, found.chunk.size};
    WebPDemuxReleaseChunkIterator(&found);
    return bytes;
  }

  uint32_t read_animation_frame(const smalti_pixels& into) {
    // The animation decoder allocates its canvas up front, so it is created after the host has checked the
    // size.
    if (!animation_) animation_.reset(WebPAnimDecoderNew(&file_, nullptr));
    if (!animation_) throw std::bad_alloc();
    uint8_t* canvas = nullptr;
    int ends_at_ms = 0;
    if (!WebPAnimDecoderGetNext(animation_.get(), &canvas, &ends_at_ms))
      sdk::throw_corrupt("a frame is damaged");
    const size_t length = sdk::row_bytes(into);
    for (uint32_t y = 0; y < into.height; ++y) std::memcpy(sdk::row(into, y), canvas + y * length, length);
    return ends_at_ms - std::exchange(shown_until_ms_, ends_at_ms);
  }

  const smalti_host& host_;
  WebPData file_;
  WebPBitstreamFeatures features_{};
  std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)> chunks_{nullptr, WebPDemuxDelete};
  std::unique_ptr<WebPAnimDecoder, void (*)(WebPAnimDecoder*)> animation_{nullptr, WebPAnimDecoderDelete};
  uint32_t shown_until_ms_ = 0;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::WebpReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
