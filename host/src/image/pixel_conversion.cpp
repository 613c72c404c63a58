// Pixel format conversion. It unpacks a short run of pixels to RGBA, converts the alpha mode, and packs the
// run again, so N formats need 2N routines instead of N². The intermediate is 8-bit if both formats are,
// which is the common and fast case, and float otherwise. The loops are written for the compiler to
// vectorise.
#include "image/pixel_conversion.hpp"

#include <cstring>
#include <limits>

namespace smalti::detail {
namespace {

template <class Sample>
constexpr Sample max_value = std::is_floating_point_v<Sample> ? 1 : std::numeric_limits<Sample>::max();

template <class To, class From>
To rescale(From value) {
  if constexpr (std::is_same_v<To, From>)
    return value;
  else if constexpr (std::is_floating_point_v<To>)
    return static_cast<To>(value) / max_value<From>;
  else  // Written so that NaN becomes 0.
    return nearest<To>((value > 0 ? std::min(value, From{1}) : 0) * max_value<To>);
}

/// round(0.2126 R + 0.7152 G + 0.0722 B), with the weights in 16-bit fixed point.
std::uint8_t luma(const std::uint8_t* rgb) {
  return static_cast<std::uint8_t>((13933 * rgb[0] + 46871 * rgb[1] + 4732 * rgb[2] + 32768) >> 16);
}
/// 0.2126 R + 0.7152 G + 0.0722 B, rearranged so that a grey keeps its exact value.
float luma(const float* rgb) {
  return rgb[1] + 0.2126f * (rgb[0] - rgb[1]) + 0.0722f * (rgb[2] - rgb[1]);
}

template <class Stored, int channels, bool reversed = false>
struct Packing {
  static constexpr bool grey = channels < 3, alpha = channels % 2 == 0;

  template <class Work>
  static void unpack(const std::uint8_t* bytes, Work* __restrict rgba, std::size_t count) {
    const auto* in = reinterpret_cast<const Stored*>(bytes);
    for (std::size_t i = 0; i < count; ++i, in += channels, rgba += 4) {
      for (int c = 0; c < 3; ++c) rgba[c] = rescale<Work>(in[grey ? 0 : reversed ? 2 - c : c]);
      rgba[3] = alpha ? rescale<Work>(in[channels - 1]) : max_value<Work>;
    }
  }

  template <class Work>
  static void pack(const Work* __restrict rgba, std::uint8_t* bytes, std::size_t count) {
    auto* out = reinterpret_cast<Stored*>(bytes);
    for (std::size_t i = 0; i < count; ++i, out += channels, rgba += 4) {
      if constexpr (grey)
        out[0] = rescale<Stored>(luma(rgba));
      else
        for (int c = 0; c < 3; ++c) out[reversed ? 2 - c : c] = rescale<Stored>(rgba[c]);
      if constexpr (alpha) out[channels - 1] = rescale<Stored>(rgba[3]);
    }
  }
};

/// Calls `use` with the format's Packing. Only 8-bit formats are ever worked on as bytes.
template <class Work, class Use>
void with_packing(PixelFormat format, const Use& use) {
  using enum PixelFormat;
  if (format == r8) use(Packing<std::uint8_t, 1>());
  if (format == rg8) use(Packing<std::uint8_t, 2>());
  if (format == rgb8) use(Packing<std::uint8_t, 3>());
  if (format == rgba8) use(Packing<std::uint8_t, 4>());
  if (format == bgr8) use(Packing<std::uint8_t, 3, true>());
  if (format == bgra8) use(Packing<std::uint8_t, 4, true>());
  if constexpr (std::is_floating_point_v<Work>) {
    if (format == r16) use(Packing<std::uint16_t, 1>());
    if (format == rg16) use(Packing<std::uint16_t, 2>());
    if (format == rgb16) use(Packing<std::uint16_t, 3>());
    if (format == rgba16) use(Packing<std::uint16_t, 4>());
    if (format == rgbf32) use(Packing<float, 3>());
    if (format == rgbaf32) use(Packing<float, 4>());
  }
}

/// round(color * alpha / 255), exactly. With t = color * alpha + 128, that is (t + (t >> 8)) >> 8, which fits
/// 16-bit lanes.
std::uint8_t multiply_alpha(std::uint8_t color, std::uint8_t alpha) {
  const auto product = static_cast<std::uint16_t>(color * alpha + 128);
  return static_cast<std::uint8_t>((product + (product >> 8)) >> 8);
}
float multiply_alpha(float color, float alpha) {
  return color * alpha;
}

/// min(255, round(color * 255 / alpha))
std::uint8_t divide_alpha(std::uint8_t color, std::uint8_t alpha) {
  return static_cast<std::uint8_t>(std::min(255, (color * 255 + alpha / 2) / alpha));
}
float divide_alpha(float color, float alpha) {
  return color / alpha;
}

template <class Work>
void premultiply(Work* rgba, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i, rgba += 4)
    for (int c = 0; c < 3; ++c) rgba[c] = multiply_alpha(rgba[c], rgba[3]);
}

template <class Work>
void unpremultiply(Work* rgba, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i, rgba += 4)
    if (rgba[3] != max_value<Work>)
      for (int c = 0; c < 3; ++c) rgba[c] = rgba[3] > 0 ? divide_alpha(rgba[c], rgba[3]) : Work{0};
}

/// Source-over on white, for premultiplied input: color + (1 - alpha).
template <class Work>
void composite_over_white(Work* rgba, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i, rgba += 4) {
    for (int c = 0; c < 3; ++c)
      rgba[c] = static_cast<Work>(std::min(rgba[c], rgba[3]) + (max_value<Work> - rgba[3]));
    rgba[3] = max_value<Work>;
  }
}

template <class Work>
void convert_as(const std::uint8_t* source, PixelLayout from, std::uint8_t* target, PixelLayout to,
                std::size_t count, bool over_white) {
  constexpr std::size_t run = 512;
  Work rgba[run * 4];
  const std::size_t source_step = bytes_per_pixel(from.format), target_step = bytes_per_pixel(to.format);
  const bool alpha_changes = has_alpha(from.format) && from.alpha != to.alpha;
  for (std::size_t done = 0; done < count; done += run) {
    const std::size_t length = std::min(run, count - done);
    with_packing<Work>(from.format,
                       [&](auto packing) { packing.unpack(source + done * source_step, rgba, length); });
    if (alpha_changes)
      (to.alpha == Alpha::premultiplied ? premultiply<Work> : unpremultiply<Work>)(rgba, length);
    if (over_white) composite_over_white(rgba, length);
    with_packing<Work>(to.format,
                       [&](auto packing) { packing.pack(rgba, target + done * target_step, length); });
  }
}

void convert(const std::uint8_t* source, PixelLayout from, std::uint8_t* target, PixelLayout to,
             std::size_t count, bool over_white) {
  const bool bytes =
      sdk::sample_bytes(abi_format(from.format)) == 1 && sdk::sample_bytes(abi_format(to.format)) == 1;
  (bytes ? convert_as<std::uint8_t> : convert_as<float>)(source, from, target, to, count, over_white);
}

/// all(alpha == max). It takes the minimum of each block, because an early exit at each pixel would not
/// vectorise.
template <class Sample, int channels>
bool alpha_is_opaque(const std::uint8_t* bytes, std::size_t count) {
  const auto* samples = reinterpret_cast<const Sample*>(bytes);
  constexpr std::size_t run = 4096;
  for (std::size_t done = 0; done < count; done += run) {
    Sample min_alpha = max_value<Sample>;
    for (std::size_t i = done, end = std::min(count, done + run); i < end; ++i)
      min_alpha = std::min(min_alpha, samples[i * channels + channels - 1]);
    if (min_alpha < max_value<Sample>) return false;
  }
  return true;
}

}  // namespace

void convert_pixels(const std::uint8_t* source, PixelLayout from, std::uint8_t* target, PixelLayout to,
                    std::size_t count) {
  if (from == to)
    std::memcpy(target, source, count * bytes_per_pixel(from.format));
  else
    convert(source, from, target, to, count, false);
}

void flatten_pixels(const std::uint8_t* source, PixelLayout from, std::uint8_t* target, PixelFormat to,
                    std::size_t count) {
  convert(source, from, target, {to, Alpha::premultiplied}, count, true);
}

bool all_opaque(const std::uint8_t* pixels, PixelFormat format, std::size_t count) {
  switch (format) {
    case PixelFormat::rg8: return alpha_is_opaque<std::uint8_t, 2>(pixels, count);
    case PixelFormat::rgba8:
    case PixelFormat::bgra8: return alpha_is_opaque<std::uint8_t, 4>(pixels, count);
    case PixelFormat::rg16: return alpha_is_opaque<std::uint16_t, 2>(pixels, count);
    case PixelFormat::rgba16: return alpha_is_opaque<std::uint16_t, 4>(pixels, count);
    case PixelFormat::rgbaf32: return alpha_is_opaque<float, 4>(pixels, count);
    default: return true;
  }
}

}  // namespace smalti::detail
