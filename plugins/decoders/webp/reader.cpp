#include "common/writer.hpp"
#include "webp/abandonable.hpp"

#include <smalti/sdk/host.hpp>

#include <webp/decode.h>
#include <webp/demux.h>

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

void decode_still(Bytes file, const smalti_pixels& into) {
  WebPDecoderConfig config;
  if (!WebPInitDecoderConfig(&config))
    throw std::runtime_error("libwebp is of another version than its headers");
  config.output.colorspace = sdk::has_alpha(into.format) ? MODE_RGBA : MODE_RGB;
  config.output.is_external_memory = 1;
  config.output.u.RGBA = {into.data, static_cast<int>(into.stride), into.stride * into.height};
  check(WebPDecode(file.data(), file.size(), &config));
}

/// Decoding that may outlive its reader, and so has its own copy of the file and its own pixels.
class DetachedDecoder {
 public:
  explicit DetachedDecoder(Bytes file) : file_(file.begin(), file.end()) {}

  void decode_still_like(smalti_pixels shape) {
    shape.stride = sdk::row_bytes(shape);
    still_ = std::make_unique_for_overwrite<uint8_t[]>(shape.stride * shape.height);
    pixels = shape.data = still_.get();
    decode_still(file_, shape);
  }

  void decode_next_frame() {
    // The animation decoder allocates its canvas up front, so it is created after the host has checked the
    // size.
    const WebPData data{file_.data(), file_.size()};
    if (!animation_) animation_.reset(WebPAnimDecoderNew(&data, nullptr));
    if (!animation_) throw std::bad_alloc();
    if (!WebPAnimDecoderGetNext(animation_.get(), &pixels, &ends_at_ms))
      sdk::throw_corrupt("a frame is damaged");
  }

  /// Of the last frame, with no gaps between its rows.
  uint8_t* pixels = nullptr;
  int ends_at_ms = 0;

 private:
  Buffer file_;
  std::unique_ptr<uint8_t[]> still_;
  std::unique_ptr<WebPAnimDecoder, void (*)(WebPAnimDecoder*)> animation_{nullptr, WebPAnimDecoderDelete};
};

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
    sdk::poll_deadline(host_);
    // This many take some tens of milliseconds.
    constexpr uint64_t many_pixels = 1 << 21;
    const bool may_overrun = uint64_t{into.width} * into.height > many_pixels &&
                             sdk::deadline_state(host_) != SMALTI_DEADLINE_NONE;
    const Bytes file(file_.bytes, file_.size);
    if (!features_.has_animation && !may_overrun) {
      decode_still(file, into);
      return 0;
    }

    if (!detached_) detached_ = std::make_shared<DetachedDecoder>(file);
    const int starts_at_ms = detached_->ends_at_ms;
    AbandonableWork work = [decoder = detached_, animated = features_.has_animation, into](const auto&) {
      return animated ? decoder->decode_next_frame() : decoder->decode_still_like(into);
    };
    if (may_overrun)
      run_abandonable(host_, std::move(work));
    else
      work(false);
    const size_t length = sdk::row_bytes(into);
    for (uint32_t y = 0; y < into.height; ++y) {
      sdk::poll_deadline(host_);
      std::memcpy(sdk::row(into, y), detached_->pixels + y * length, length);
    }
    return detached_->ends_at_ms - starts_at_ms;
  }

 private:
  smalti_bytes chunk(const char* name) const {
    WebPChunkIterator found;
    if (!WebPDemuxGetChunk(chunks_.get(), name, 1, &found)) return {};
    const smalti_bytes bytes{found.chunk.bytes, found.chunk.size};
    WebPDemuxReleaseChunkIterator(&found);
    return bytes;
  }

  const smalti_host& host_;
  WebPData file_;
  WebPBitstreamFeatures features_{};
  std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)> chunks_{nullptr, WebPDemuxDelete};
  std::shared_ptr<DetachedDecoder> detached_;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::WebpReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
