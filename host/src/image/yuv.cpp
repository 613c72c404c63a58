#include <smalti/yuv.hpp>

#include "base/out_of_memory.hpp"
#include "image/pixel_conversion.hpp"

#include <fmt/format.h>

#include <cstring>
#include <vector>

namespace smalti {
namespace {

using Row = std::vector<float>;

/// One component of an interleaved plane.
YuvPlane component(YuvPlane plane, std::size_t index, std::size_t count) {
  return {plane.bytes.subspan(std::min(index, plane.bytes.size())), plane.stride, count};
}

PixelSize chroma_size(const YuvFrame& frame) {
  return {(frame.size.width - 1) / frame.subsampling.width + 1,
          (frame.size.height - 1) / frame.subsampling.height + 1};
}

Result<> check_plane(const YuvPlane& plane, char name, PixelSize size, int bits) {
  const std::size_t sample = bits > 8 ? 2 : 1, length = plane.bytes.size();
  if (plane.step >= sample && length >= sample && (length - sample) / plane.step >= size.width - 1) {
    const std::size_t row = (size.width - 1) * plane.step + sample;
    if (plane.stride >= row && (length - row) / plane.stride >= size.height - 1) return {};
  }
  return failure(ErrorCode::bad_dimensions,
                 fmt::format("the {} plane's {} bytes, with a stride of {} and a step of {}, do not hold "
                             "{}x{} samples of {} bits",
                             name, length, plane.stride, plane.step, size.width, size.height, bits));
}

void load_row(const YuvPlane& plane, std::size_t y, int bits, Row& row) {
  const std::uint8_t* in = &plane.bytes[y * plane.stride];
  const std::size_t step = plane.step;
  if (bits == 8) {
    for (std::size_t x = 0; x < row.size(); ++x) row[x] = in[x * step];
    return;
  }
  for (std::size_t x = 0; x < row.size(); ++x) {
    std::uint16_t sample;
    std::memcpy(&sample, in + x * step, sizeof sample);
    row[x] = sample;
  }
}

/// A linear interpolation between the two chroma samples nearest to a pixel's centre.
struct Tap {
  std::uint32_t before, after;
  float fraction;

  Tap(std::uint32_t pixel, std::uint32_t factor, std::uint32_t count) {
    const double position = std::max((pixel + 0.5) / factor - 0.5, 0.0);
    before = static_cast<std::uint32_t>(position);
    after = std::min(before + 1, count - 1);
    fraction = static_cast<float>(position - before);
  }
  float mix(float a, float b) const { return a + (b - a) * fraction; }
};

/// Upsamples a chroma plane bilinearly, one row at a time.
class ChromaUpsampler {
 public:
  ChromaUpsampler(const YuvFrame& frame, const YuvPlane& plane)
      : frame_(frame),
        plane_(plane),
        size_(chroma_size(frame)),
        above_(size_.width),
        below_(size_.width),
        full_(frame.size.width) {
    for (std::uint32_t x = 0; x < frame.size.width; ++x)
      columns_.emplace_back(x, frame.subsampling.width, size_.width);
  }

  const float* row(std::uint32_t y) {
    const Tap rows(y, frame_.subsampling.height, size_.height);
    load_row(plane_, rows.before, frame_.bits, above_);
    load_row(plane_, rows.after, frame_.bits, below_);
    for (std::size_t x = 0; x < above_.size(); ++x) above_[x] = rows.mix(above_[x], below_[x]);
    for (std::size_t x = 0; x < full_.size(); ++x)
      full_[x] = columns_[x].mix(above_[columns_[x].before], above_[columns_[x].after]);
    return full_.data();
  }

 private:
  const YuvFrame& frame_;
  const YuvPlane& plane_;
  PixelSize size_;
  Row above_, below_, full_;
  std::vector<Tap> columns_;
};

/// With Y' scaled to [0, 1], and Cb and Cr to [-0.5, 0.5]:
///   R = Y' + 2 (1 - kr) Cr
///   B = Y' + 2 (1 - kb) Cb
///   G = (Y' - kr R - kb B) / (1 - kr - kb)
void to_rgba(const YuvFrame& frame, const float* luma, const float* u, const float* v,
             std::uint8_t* __restrict out) {
  constexpr float red_weights[] = {0.299f, 0.2126f, 0.2627f}, blue_weights[] = {0.114f, 0.0722f, 0.0593f};
  const float kr = red_weights[static_cast<int>(frame.matrix)],
              kb = blue_weights[static_cast<int>(frame.matrix)];
  const float red_in_green = kr / (1 - kr - kb), blue_in_green = kb / (1 - kr - kb);
  const bool limited = frame.range == YuvRange::limited;
  const auto unit = static_cast<float>(1 << (frame.bits - 8));
  const float black = limited ? 16 * unit : 0, neutral = 128 * unit, max_code = 256 * unit - 1;
  const float luma_scale = 255 / (limited ? 219 * unit : max_code),
              chroma_scale = 255 / (limited ? 224 * unit : max_code);
  const float red_scale = 2 * (1 - kr) * chroma_scale, blue_scale = 2 * (1 - kb) * chroma_scale;
  const auto to_byte = [](float value) {
    return static_cast<std::uint8_t>(std::clamp(detail::nearest<int>(value), 0, 255));
  };
  for (std::size_t x = 0, width = frame.size.width; x < width; ++x, out += 4) {
    const float y_term = (luma[x] - black) * luma_scale;
    const float red = (v[x] - neutral) * red_scale, blue = (u[x] - neutral) * blue_scale;
    out[0] = to_byte(y_term + red);
    out[1] = to_byte(y_term - red * red_in_green - blue * blue_in_green);
    out[2] = to_byte(y_term + blue);
    out[3] = 255;
  }
}

}  // namespace

YuvFrame YuvFrame::planar(PixelSize size, YuvPlane y, YuvPlane u, YuvPlane v, PixelSize subsampling) {
  return {size, y, u, v, subsampling};
}

YuvFrame YuvFrame::nv12(PixelSize size, YuvPlane y, YuvPlane uv, PixelSize subsampling) {
  return {size, y, component(uv, 0, 2), component(uv, 1, 2), subsampling};
}

YuvFrame YuvFrame::interleaved(PixelSize size, YuvPlane yuv) {
  return {size, component(yuv, 0, 3), component(yuv, 1, 3), component(yuv, 2, 3)};
}

Result<ImageRef> image_from_yuv(const YuvFrame& frame, const Limits& limits) {
  SMALTI_TRY(limits.check(frame.size, "the video frame"));
  if (frame.bits < 8 || frame.bits > 16 || frame.subsampling.width == 0 || frame.subsampling.height == 0)
    return failure(ErrorCode::invalid_argument,
                   "a video frame needs 8 to 16 bits, and a subsampling of 1 or more");
  SMALTI_TRY(check_plane(frame.y, 'Y', frame.size, frame.bits));
  SMALTI_TRY(check_plane(frame.u, 'U', chroma_size(frame), frame.bits));
  SMALTI_TRY(check_plane(frame.v, 'V', chroma_size(frame), frame.bits));
  auto image = RawImage::allocate(frame.size, PixelFormat::rgba8, Alpha::premultiplied, limits);
  SMALTI_TRY(image);
  return detail::catch_out_of_memory([&]() -> Result<ImageRef> {
    Row luma(frame.size.width);
    ChromaUpsampler u(frame, frame.u), v(frame, frame.v);
    for (std::uint32_t y = 0; y < frame.size.height; ++y) {
      load_row(frame.y, y, frame.bits, luma);
      to_rgba(frame, luma.data(), u.row(y), v.row(y), image->row(y));
    }
    return ImageRef(std::move(*image));
  });
}

}  // namespace smalti
