// Pixel buffers, and views of pixels and of coverage.
#pragma once

#include <smalti/sdk/pixel_rect.hpp>

#include <bit>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <vector>

namespace smalti::cpu {

static_assert(std::endian::native == std::endian::little, "the kernels keep alpha in a pixel's top byte");

using Rect = smalti_pixel_rect;
/// Premultiplied RGBA, in that order in memory.
using Pixel = std::uint32_t;
/// The fraction of a pixel that a shape covers, in 255ths. Opacity has the same scale.
using Coverage = std::uint8_t;

/// 128 KiB of pixels: a tile and its scratch copies stay in the L2 cache. Smaller tiles split more shapes.
inline constexpr int tile_width = 256, tile_height = 128;

/// One SIMD vector at its widest. A kernel may read this many bytes past the end of a row, and write them
/// back unchanged.
inline constexpr int simd_padding = 64;

/// value * factor / 255, rounded as the kernels round it: factor * 257 / 2 is the factor in Q15.
constexpr Coverage multiply(Coverage value, Coverage factor) {
  return static_cast<Coverage>((value * ((factor * 257) >> 1) + 0x4000) >> 15);
}

constexpr Pixel to_pixel(smalti_color color, Coverage factor = 255) {
  if (factor != 255)
    color = {multiply(color.r, factor), multiply(color.g, factor), multiply(color.b, factor),
             multiply(color.a, factor)};
  return std::bit_cast<Pixel>(color);
}

struct Extent {
  int width = 0, height = 0;

  constexpr Extent(int columns, int rows) : width(columns), height(rows) {}
  constexpr Extent(const Rect& rect) : width(sdk::width(rect)), height(sdk::height(rect)) {}
};

/// A strided view: rows that start `stride` elements apart. A stride of 0 repeats one row.
template <class T>
struct Rows {
  T* data = nullptr;
  std::ptrdiff_t stride = 0;

  T* operator[](int y) const { return data + y * stride; }
  Rows from(int x, int y) const { return {(*this)[y] + x, stride}; }
  operator Rows<const T>() const { return {data, stride}; }
};

/// Owns the pixels of a rectangle, addressed in the surface's coordinates. Rows are aligned and padded for
/// SIMD.
template <class T>
class Pixmap {
 public:
  /// Makes it hold `area`, with unspecified content, which is zero in a new pixmap. It allocates only to
  /// grow.
  void reset(const Rect& area) {
    constexpr int padding = simd_padding / sizeof(T);
    area_ = area;
    // An odd number of cache lines to a row spreads a column over all of the cache's sets.
    stride_ = ((sdk::width(area) + padding - 1) / padding + 1) * padding | padding;
    const auto size = static_cast<std::size_t>(stride_ * (sdk::height(area) + padding_rows) + 2 * padding);
    if (bytes() < size * sizeof(T)) {
      storage_.reset();
      // Large zeroed blocks are mapped on first touch, so their cost falls in loops that poll the deadline.
      storage_.reset(static_cast<T*>(std::calloc(size, sizeof(T))));
      if (!storage_) throw std::bad_alloc();
      capacity_ = size;
    }
    first_ =
        storage_.get() + (0 - reinterpret_cast<std::uintptr_t>(storage_.get())) % simd_padding / sizeof(T);
  }

  const Rect& area() const { return area_; }
  /// Starts at the top left of `rect`.
  Rows<T> rows(const Rect& rect) const {
    return Rows<T>{first_, stride_}.from(rect.left - area_.left, rect.top - area_.top);
  }
  Rows<T> rows() const { return {first_, stride_}; }
  std::size_t bytes() const { return storage_ ? capacity_ * sizeof(T) : 0; }

  Pixmap() = default;
  Pixmap(Pixmap&&) noexcept = default;
  Pixmap& operator=(Pixmap&&) noexcept = default;

 private:
  /// Lets `transpose` work in whole 4x4 blocks.
  static constexpr int padding_rows = 3;

  struct Free {
    void operator()(T* block) const { std::free(block); }
  };

  std::unique_ptr<T, Free> storage_;
  std::size_t capacity_ = 0;
  T* first_ = nullptr;
  std::ptrdiff_t stride_ = 0;
  Rect area_{};
};

/// An alpha mask or, if `mask` is null, one constant coverage.
struct CoverageView {
  Rows<const Coverage> mask;
  Coverage constant = 255;

  static constexpr CoverageView uniform(Coverage value) { return {{}, value}; }
  bool none() const { return mask.data == nullptr && constant == 0; }
  bool full() const { return mask.data == nullptr && constant == 255; }
};

/// A rectangle with its coverage, like a span of a scanline renderer but many rows tall. The mask starts at
/// the rectangle's top left.
struct Patch {
  Rect rect{};
  CoverageView coverage;

  /// `part` must lie inside `rect`.
  Patch cropped(const Rect& part) const {
    if (coverage.mask.data == nullptr) return {part, coverage};
    return {part, {coverage.mask.from(part.left - rect.left, part.top - rect.top)}};
  }
};

}  // namespace smalti::cpu
