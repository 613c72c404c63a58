#include "image/orientation.hpp"

#include "base/deadline.hpp"

#include <cstring>

namespace smalti::detail {
namespace {

/// Oriented pixel (x, y) is stored at origin + x * x_step + y * y_step.
struct Traversal {
  const std::uint8_t* origin;
  std::ptrdiff_t x_step, y_step;
};

Traversal traversal_for(const RawImage& stored, int orientation) {
  Traversal traversal{stored.row(0), static_cast<std::ptrdiff_t>(bytes_per_pixel(stored.format())),
                      static_cast<std::ptrdiff_t>(stored.stride())};
  if (orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8) {
    traversal.origin += traversal.x_step * (stored.width() - 1);
    traversal.x_step = -traversal.x_step;
  }
  if (orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7) {
    traversal.origin += traversal.y_step * (stored.height() - 1);
    traversal.y_step = -traversal.y_step;
  }
  if (orientation >= 5) std::swap(traversal.x_step, traversal.y_step);
  return traversal;
}

/// `Size` is a constant for the common formats, which turns the copy into a move or two.
template <class Size>
void copy_oriented(const Traversal& traversal, Size pixel_bytes, RawImage& oriented) {
  // Cache blocking: narrow strips keep the reads of a 90-degree rotation in the cache.
  constexpr std::uint32_t strip = 64;
  DeadlinePoller poll;
  for (std::uint32_t left = 0; left < oriented.width(); left += strip) {
    const std::uint32_t right = std::min(left + strip, oriented.width());
    for (std::uint32_t y = 0; y < oriented.height(); ++y) {
      poll();
      std::uint8_t* row = oriented.row(y);
      for (std::uint32_t x = left; x < right; ++x)
        std::memcpy(row + x * pixel_bytes, traversal.origin + y * traversal.y_step + x * traversal.x_step,
                    pixel_bytes);
    }
  }
}

}  // namespace

int exif_orientation(ByteView exif) {
  if (exif.size() >= 6 && std::memcmp(exif.data(), "Exif\0", 5) == 0) exif = exif.subspan(6);
  if (exif.size() < 8 || exif[0] != exif[1] || (exif[0] != 'I' && exif[0] != 'M')) return 1;
  // What lies past the end reads as 0.
  const auto number = [exif](std::uint64_t offset, std::uint64_t length) {
    std::uint64_t value = 0;
    if (offset + length <= exif.size())
      for (std::uint64_t i = 0; i < length; ++i)
        value = value << 8 | exif[offset + (exif[0] == 'M' ? i : length - 1 - i)];
    return value;
  };

  constexpr std::uint64_t entry_bytes = 12, orientation_tag = 0x112, long_type = 4;
  const std::uint64_t directory = number(4, 4);
  for (std::uint64_t index = 0, count = number(directory, 2); index < count; ++index) {
    const std::uint64_t entry = directory + 2 + index * entry_bytes;
    if (number(entry, 2) != orientation_tag) continue;
    const std::uint64_t value = number(entry + 8, number(entry + 2, 2) == long_type ? 4 : 2);
    return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
  }
  return 1;
}

PixelSize oriented_size(PixelSize stored, int orientation) {
  return orientation >= 5 ? PixelSize{stored.height, stored.width} : stored;
}

Result<RawImage> apply_orientation(RawImage stored, int orientation, const Limits& limits) {
  if (orientation == 1) return stored;
  auto oriented =
      RawImage::allocate(oriented_size(stored.size(), orientation), stored.format(), stored.alpha(), limits);
  SMALTI_TRY(oriented);
  const Traversal traversal = traversal_for(stored, orientation);
  switch (const std::size_t pixel_bytes = bytes_per_pixel(stored.format())) {
    case 3: copy_oriented(traversal, std::integral_constant<std::size_t, 3>(), *oriented); break;
    case 4: copy_oriented(traversal, std::integral_constant<std::size_t, 4>(), *oriented); break;
    default: copy_oriented(traversal, pixel_bytes, *oriented);
  }
  return oriented;
}

}  // namespace smalti::detail
