#pragma once

#include <smalti/limits.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <span>

namespace smalti {

/// R is grey, and RG is grey with alpha. Samples are in native byte order; floats range from 0 to 1.
enum class PixelFormat { r8, rg8, rgb8, rgba8, bgr8, bgra8, r16, rg16, rgb16, rgba16, rgbf32, rgbaf32 };

/// Whether colour is multiplied by alpha. A format without alpha is always straight.
enum class Alpha { straight, premultiplied };

SMALTI_API std::size_t bytes_per_pixel(PixelFormat format);
SMALTI_API bool has_alpha(PixelFormat format);
/// The enumerator's name, such as "rgba8".
SMALTI_API std::string_view name_of(PixelFormat format);
SMALTI_API std::optional<PixelFormat> pixel_format_named(std::string_view name);

/// An owned buffer of sRGB pixels. Rows are top-down and tightly packed.
class SMALTI_API RawImage {
 public:
  /// An image with no pixels.
  RawImage() = default;
  RawImage(const RawImage& other);
  RawImage(RawImage&& other) noexcept { swap(other); }
  RawImage& operator=(RawImage other) noexcept {
    swap(other);
    return *this;
  }

  /// Its pixels are not initialised.
  static Result<RawImage> allocate(PixelSize size, PixelFormat format = PixelFormat::rgba8,
                                   Alpha alpha = Alpha::premultiplied, const Limits& limits = {});
  /// Copies pixels whose rows are `stride` bytes apart. 0 means tightly packed.
  static Result<RawImage> copy_of(std::span<const std::uint8_t> pixels, PixelSize size, PixelFormat format,
                                  Alpha alpha = Alpha::straight, std::size_t stride = 0,
                                  const Limits& limits = {});

  PixelSize size() const { return size_; }
  std::uint32_t width() const { return size_.width; }
  std::uint32_t height() const { return size_.height; }
  PixelFormat format() const { return format_; }
  Alpha alpha() const { return alpha_; }
  std::size_t stride() const { return stride_; }

  std::span<std::uint8_t> bytes() { return {pixels_.get(), stride_ * size_.height}; }
  std::span<const std::uint8_t> bytes() const { return {pixels_.get(), stride_ * size_.height}; }
  std::uint8_t* row(std::uint32_t y) { return pixels_.get() + y * stride_; }
  const std::uint8_t* row(std::uint32_t y) const { return pixels_.get() + y * stride_; }

  /// Whether every pixel is opaque. It scans the image if the format has alpha.
  bool opaque() const;

  /// Converts with rounding. Grey is Rec. 709 luma. Converting to a format without alpha keeps the straight
  /// colour and discards alpha.
  Result<RawImage> converted(PixelFormat format, Alpha alpha = Alpha::straight) const;

  /// Compares size, format, alpha mode and bytes.
  bool operator==(const RawImage& other) const;

 private:
  RawImage(PixelSize size, PixelFormat format, Alpha alpha);
  void swap(RawImage& other) noexcept;

  std::unique_ptr<std::uint8_t[]> pixels_;
  std::size_t stride_ = 0;
  PixelSize size_;
  PixelFormat format_ = PixelFormat::rgba8;
  Alpha alpha_ = Alpha::straight;
};

}  // namespace smalti
