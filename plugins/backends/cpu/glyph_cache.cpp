#include "glyph_cache.hpp"

#include <cstring>

namespace smalti::cpu {
namespace {

template <class T>
std::vector<T> packed_rows(const smalti_glyph_bitmap& bitmap) {
  const auto width = static_cast<std::size_t>(sdk::width(bitmap.bounds)),
             height = static_cast<std::size_t>(sdk::height(bitmap.bounds));
  std::vector<T> packed(width * height + simd_padding / sizeof(T));
  for (std::size_t y = 0; y < height; ++y)
    std::memcpy(&packed[y * width], bitmap.pixels + y * bitmap.stride, width * sizeof(T));
  return packed;
}

}  // namespace

Strike::Strike(CacheView& cache, const smalti_glyph_source& source, const smalti_affine& to_pixels)
    : cache_(cache),
      source_(source),
      to_pixels_(to_pixels),
      key_(hash_of(std::pair(source.key, to_pixels))) {}

GlyphImage Strike::make_image(std::uint32_t glyph, smalti_pixel_point subpixel) const {
  smalti_affine to_pixels = to_pixels_;
  to_pixels.e = static_cast<float>(subpixel.x) / 4;
  to_pixels.f = static_cast<float>(subpixel.y) / 4;
  GlyphImage image;
  sdk::read_glyph_bitmap(source_, glyph, to_pixels, [&image](const smalti_glyph_bitmap& bitmap) {
    if (sdk::is_empty(bitmap.bounds)) return;
    image.bounds = bitmap.bounds;
    if (bitmap.channels == 4) {
      image.colors = packed_rows<Pixel>(bitmap);
    } else {
      image.coverage = packed_rows<Coverage>(bitmap);
    }
  });
  return image;
}

const GlyphOutline& Strike::outline(std::uint32_t glyph) {
  return cache_.get(hash_of(std::array<std::uint64_t, 2>{source_.key, glyph}), [&] {
    GlyphOutline result;
    sdk::read_glyph_outline(source_, glyph, [&result](const smalti_outline& outline) {
      result.outline.verbs.assign(outline.verbs, outline.verbs + outline.verb_count);
      result.outline.points.assign(outline.points, outline.points + outline.point_count);
    });
    return result;
  });
}

}  // namespace smalti::cpu
