#include "common/writer.hpp"
#include "gif/stream.hpp"

#include <smalti/sdk/host.hpp>

#include <array>

namespace smalti::codecs {
namespace {

/// The frame's rows in the order in which they are stored.
std::vector<uint32_t> row_order(const GifImageDesc& frame) {
  using Pass = std::pair<int, int>;
  const std::vector<Pass> passes =
      frame.Interlace ? std::vector<Pass>{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : std::vector{Pass{0, 1}};
  std::vector<uint32_t> rows;
  for (const auto& [first, step] : passes)
    for (int y = first; y < frame.Height; y += step) rows.push_back(frame.Top + y);
  return rows;
}

class GifReader {
 public:
  GifReader(const smalti_host& host, Bytes file) : host_(host), file_(file), stream_(file) {}

  void describe(smalti_image_info& info) {
    GifStream scan_frames(file_);
    info.format = SMALTI_PIXEL_RGBA8;
    info.width = scan_frames.gif().SWidth;
    info.height = scan_frames.gif().SHeight;
    try {
      while (scan_frames.next_frame()) {
        const GifImageDesc& frame = scan_frames.gif().Image;
        // As in browsers, the screen grows to hold the first frame, and later ones are clipped to it.
        if (frame_count_ == 0 || info.width == 0 || info.height == 0) {
          info.width = std::max<uint32_t>(info.width, frame.Left + frame.Width);
          info.height = std::max<uint32_t>(info.height, frame.Top + frame.Height);
        }
        ++frame_count_;
        scan_frames.skip_pixels();
      }
    } catch (const sdk::Failure& failure) {
      // Many files have a corrupt trailer. Corruption inside a frame is reported when that frame is read.
      if (frame_count_ == 0) throw;
      sdk::log(host_, SMALTI_LOG_WARNING,
               "a GIF ends badly at frame " + std::to_string(frame_count_) + ": " + failure.what());
    }
    info.frame_count = frame_count_;
    info.play_count = scan_frames.play_count();
  }

  uint32_t read_frame(const smalti_pixels& into) {
    for (uint32_t y = 0; y < into.height; ++y) {
      sdk::poll_deadline(host_);
      if (canvas_.empty())
        std::memset(sdk::row(into, y), 0, sdk::row_bytes(into));
      else
        std::memcpy(sdk::row(into, y), canvas_row(into, y), sdk::row_bytes(into));
    }
    if (!stream_.next_frame()) return 0;
    paint(into);
    if (frame_count_ > 1) dispose(into);
    return stream_.control().DelayTime * 10;
  }

 private:
  uint8_t* canvas_row(const smalti_pixels& size, uint32_t y) { return &canvas_[y * sdk::row_bytes(size)]; }

  /// How many of the frame's columns lie on the canvas.
  size_t visible_width(const smalti_pixels& into) const {
    const GifImageDesc& frame = stream_.gif().Image;
    return std::clamp(static_cast<int>(into.width) - frame.Left, 0, frame.Width);
  }

  void paint(const smalti_pixels& into) {
    const GifImageDesc& frame = stream_.gif().Image;
    if (frame.Width == 0 || frame.Height == 0) return stream_.skip_pixels();
    // A frame is decoded in full, but the host has checked only the canvas size against its limits.
    constexpr uint64_t always_allowed = 1 << 20;
    if (uint64_t{1} * frame.Width * frame.Height >
        std::max(always_allowed, uint64_t{16} * into.width * into.height))
      sdk::throw_corrupt("a frame is far larger than the picture");
    const ColorMapObject* map = frame.ColorMap ? frame.ColorMap : stream_.gif().SColorMap;
    if (!map) sdk::throw_corrupt("a frame has no palette");
    std::array<std::array<uint8_t, 4>, 256> colors;
    colors.fill({0, 0, 0, 255});
    for (int i = 0; i < map->ColorCount; ++i)
      colors[i] = {map->Colors[i].Red, map->Colors[i].Green, map->Colors[i].Blue, 255};

    const size_t visible = visible_width(into);
    const int transparent = stream_.control().TransparentColor;
    Buffer indices(frame.Width);
    for (const uint32_t y : row_order(frame)) {
      sdk::poll_deadline(host_);
      stream_.read_row(indices);
      if (y >= into.height) continue;
      uint8_t* row = sdk::row(into, y);
      for (size_t x = 0; x < visible; ++x)
        if (indices[x] != transparent) std::memcpy(row + (frame.Left + x) * 4, colors[indices[x]].data(), 4);
    }
  }

  /// Applies the frame's disposal method to the canvas. As in browsers, the background is transparent.
  void dispose(const smalti_pixels& shown) {
    const int disposal = stream_.control().DisposalMode;
    if (disposal == DISPOSE_PREVIOUS) return;
    canvas_.resize(sdk::row_bytes(shown) * shown.height);
    for (uint32_t y = 0; y < shown.height; ++y)
      std::memcpy(canvas_row(shown, y), sdk::row(shown, y), sdk::row_bytes(shown));
    const GifImageDesc& frame = stream_.gif().Image;
    if (disposal != DISPOSE_BACKGROUND || visible_width(shown) == 0) return;
    for (uint32_t y = frame.Top; y < std::min<uint32_t>(frame.Top + frame.Height, shown.height); ++y)
      std::memset(canvas_row(shown, y) + frame.Left * 4, 0, visible_width(shown) * 4);
  }

  const smalti_host& host_;
  Bytes file_;
  GifStream stream_;
  uint32_t frame_count_ = 0;
  /// Empty while it is all transparent.
  Buffer canvas_;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::GifReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
