// Views of pixels and of coverage.
#pragma once

#include <smalti/sdk/pixel_rect.hpp>

#include <bit>
#include <cstddef>
#include <vector>

namespace smalti::cpu {

static_assert(std::endian::native == std::endian::little, "the kernels keep alpha in a pixel's top byte");

using Rect = smalti_pixel_rect;
/// Premultiplied RGBA, in that order in memory.
using Pixel = std::uint32_t;
/// From 0 for none to 255 for all.
using Level = std::uint8_t;

/// A tile and its working copies stay in the second-level cache. Smaller ones cut more shapes in two.
inline constexpr int tile_width = 256, tile_height = 128;

/// A kernel may read this many bytes past the end of a row, and write them back unchanged.
inline constexpr int overrun = 64;

/// The product of two levels, rounded as the kernels round it.
constexpr Level multiply(Level value, Level factor) {
  return static_cast<Level>((value * ((factor * 257) >> 1) + 0x4000) >> 15);
}

constexpr Pixel to_pixel(smalti_color color, Level factor = 255) {
  if (factor != 255)
    color = {multiply(color.r, factor), multiply(color.g, factor), multiply(color.b, factor),
             multiply(color.a, factor)};
  return std::bit_cast<Pixel>(color);
}

struct Extent {
  int width = 0, height = 0;

  constexpr Extent(int across, int down) : width(across), height(down) {}
  constexpr Extent(const Rect& rect) : width(sdk::width(rect)), height(sdk::height(rect)) {}
};

/// Rows that start `stride` elements apart. With a stride of 0, one row stands for all.
template <class T>
struct Rows {
  T* data = nullptr;
  std::ptrdiff_t stride = 0;

  T* operator[](int y) const { return data + y * stride; }
  Rows from(int x, int y) const { return {(*this)[y] + x, stride}; }
  operator Rows<const T>() const { return {data, stride}; }
};

/// Memory for a rectangle of a surface, addressed by the surface's coordinates.
template <class T>
class Sheet {
 public:
  /// Leaves the content unspecified. It allocates only to grow.
  void cover(const Rect& area) {
    constexpr int padding = overrun / sizeof(T);
    area_ = area;
    // An odd number of cache lines to a row spreads a column over all of the cache's sets.
    stride_ = ((sdk::width(area) + padding - 1) / padding + 1) * padding | padding;
    const auto size = static_cast<std::size_t>(stride_ * (sdk::height(area) + spare_rows) + 2 * padding);
    if (storage_.size() < size) storage_.resize(size);
    first_ = storage_.data() + (0 - reinterpret_cast<std::uintptr_t>(storage_.data())) % overrun / sizeof(T);
  }

  const Rect& area() const { return area_; }
  /// From the corner of `rect`.
  Rows<T> rows(const Rect& rect) const {
    return Rows<T>{first_, stride_}.from(rect.left - area_.left, rect.top - area_.top);
  }
  Rows<T> rows() const { return {first_, stride_}; }
  std::size_t bytes() const { return storage_.size() * sizeof(T); }

  Sheet() = default;
  Sheet(Sheet&&) noexcept = default;
  Sheet& operator=(Sheet&&) noexcept = default;

 private:
  /// Lets a transposition work in whole blocks.
  static constexpr int spare_rows = 3;

  std::vector<T> storage_;
  T* first_ = nullptr;
  std::ptrdiff_t stride_ = 0;
  Rect area_{};
};

/// A mask, or without one the same level everywhere.
struct Coverage {
  Rows<const Level> mask;
  Level level = 255;

  static constexpr Coverage uniform(Level level) { return {{}, level}; }
  bool none() const { return mask.data == nullptr && level == 0; }
  bool full() const { return mask.data == nullptr && level == 255; }
};

/// A rectangle of a surface with its coverage, whose mask starts at the rectangle's corner.
struct Patch {
  Rect rect{};
  Coverage coverage;

  /// `part` must lie inside.
  Patch cut_to(const Rect& part) const {
    if (coverage.mask.data == nullptr) return {part, coverage};
    return {part, {coverage.mask.from(part.left - rect.left, part.top - rect.top)}};
  }
};

}  // namespace smalti::cpu
