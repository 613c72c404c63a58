#include "base/os/process.hpp"
#include "base/out_of_memory.hpp"
#include "image/pixel_conversion.hpp"

#include <fmt/format.h>

#include <cstring>

namespace smalti {
namespace {

/// Lets a SIMD loop read past the last pixel, as smalti_bitmap promises.
constexpr std::size_t padding = 64;

constexpr std::string_view format_names[] = {"r8",  "rg8",  "rgb8",  "rgba8",  "bgr8",   "bgra8",
                                             "r16", "rg16", "rgb16", "rgba16", "rgbf32", "rgbaf32"};

}  // namespace

std::size_t bytes_per_pixel(PixelFormat format) {
  return sdk::pixel_bytes(detail::abi_format(format));
}

bool has_alpha(PixelFormat format) {
  return sdk::has_alpha(detail::abi_format(format));
}

std::string_view name_of(PixelFormat format) {
  return format_names[static_cast<int>(format)];
}

std::optional<PixelFormat> pixel_format_named(std::string_view name) {
  const auto* found = std::ranges::find(format_names, name);
  if (found == std::end(format_names)) return std::nullopt;
  return static_cast<PixelFormat>(found - format_names);
}

RawImage::RawImage(PixelSize size, PixelFormat format, Alpha alpha)
    : stride_(size.width * bytes_per_pixel(format)),
      size_(size),
      format_(format),
      alpha_(has_alpha(format) ? alpha : Alpha::straight) {
  std::size_t length = 0;
  if (__builtin_mul_overflow(stride_, size.height, &length) || length > PTRDIFF_MAX - padding)
    throw std::bad_alloc();
  pixels_ = std::make_unique_for_overwrite<std::uint8_t[]>(length + padding);
  // A frame spans thousands of 4 kB pages, which cost page faults at first and TLB misses in every tile.
  detail::prefer_huge_pages({pixels_.get(), length});
  std::memset(pixels_.get() + length, 0, padding);
}

RawImage::RawImage(const RawImage& other) : RawImage(other.size_, other.format_, other.alpha_) {
  std::ranges::copy(other.bytes(), pixels_.get());
}

void RawImage::swap(RawImage& other) noexcept {
  std::swap(pixels_, other.pixels_);
  std::swap(stride_, other.stride_);
  std::swap(size_, other.size_);
  std::swap(format_, other.format_);
  std::swap(alpha_, other.alpha_);
}

Result<RawImage> RawImage::allocate(PixelSize size, PixelFormat format, Alpha alpha, const Limits& limits) {
  SMALTI_TRY(limits.check(size, "the image"));
  try {
    return RawImage(size, format, alpha);
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory,
                   fmt::format("there is not enough memory for {}x{} pixels of {}", size.width, size.height,
                               name_of(format)));
  }
}

Result<RawImage> RawImage::copy_of(std::span<const std::uint8_t> pixels, PixelSize size, PixelFormat format,
                                   Alpha alpha, std::size_t stride, const Limits& limits) {
  SMALTI_TRY(limits.check(size, "the image"));
  const std::size_t row_bytes = size.width * bytes_per_pixel(format);
  if (stride == 0) stride = row_bytes;
  if (stride < row_bytes || pixels.size() < row_bytes ||
      (pixels.size() - row_bytes) / stride < size.height - 1)
    return failure(ErrorCode::bad_dimensions,
                   fmt::format("{} bytes with a stride of {} do not hold {}x{} pixels of {}", pixels.size(),
                               stride, size.width, size.height, name_of(format)));
  auto image = allocate(size, format, alpha, limits);
  if (image)
    for (std::uint32_t y = 0; y < size.height; ++y)
      std::memcpy(image->row(y), &pixels[y * stride], row_bytes);
  return image;
}

bool RawImage::opaque() const {
  return detail::all_opaque(pixels_.get(), format_, std::size_t{width()} * height());
}

Result<RawImage> RawImage::converted(PixelFormat format, Alpha alpha) const {
  return detail::catch_out_of_memory([&]() -> Result<RawImage> {
    RawImage result(size_, format, alpha);
    for (std::uint32_t y = 0; pixels_ && y < height(); ++y) {
      detail::poll_deadline();
      detail::convert_pixels(row(y), detail::layout_of(*this), result.row(y), detail::layout_of(result),
                             width());
    }
    return result;
  });
}

bool RawImage::operator==(const RawImage& other) const {
  return size_ == other.size_ && format_ == other.format_ && alpha_ == other.alpha_ &&
         std::ranges::equal(bytes(), other.bytes());
}

}  // namespace smalti
