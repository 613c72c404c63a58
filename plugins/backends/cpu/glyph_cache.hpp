#pragma once

#include <smalti/sdk/glyphs.hpp>

#include "cache.hpp"
#include "pixels.hpp"

namespace smalti::cpu {

struct GlyphImage {
  /// Counted from the pixel of the glyph's origin.
  Rect bounds{};
  /// One of the two is filled.
  std::vector<Level> coverage;
  std::vector<Pixel> colors;

  std::size_t bytes() const { return coverage.size() + colors.size() * sizeof(Pixel); }
};

struct GlyphOutline {
  sdk::OutlineBuffer outline;

  std::size_t bytes() const { return outline.verbs.size() + outline.points.size() * sizeof(smalti_point); }
};

/// The glyphs of one source under one transform, through a cache.
class Strike {
 public:
  Strike(CacheView& cache, const smalti_glyph_source& source, const smalti_affine& to_pixels);

  const GlyphImage& image(std::uint32_t glyph, smalti_pixel_point quarters) {
    const std::uint64_t variant =
        (std::uint64_t{glyph} << 4) + static_cast<std::uint64_t>(quarters.y * 4 + quarters.x);
    return cache_.get(key_ + variant * spreader, [&] { return make_image(glyph, quarters); });
  }
  /// In ems, so all sizes share it.
  const GlyphOutline& outline(std::uint32_t glyph);

 private:
  /// 2^64 over the golden ratio: its multiples are spread evenly.
  static constexpr std::uint64_t spreader = 0x9e3779b97f4a7c15;

  GlyphImage make_image(std::uint32_t glyph, smalti_pixel_point quarters) const;

  CacheView& cache_;
  const smalti_glyph_source& source_;
  smalti_affine to_pixels_;
  std::uint64_t key_;
};

}  // namespace smalti::cpu
