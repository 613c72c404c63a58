#pragma once

#include <smalti/sdk/glyphs.hpp>

#include "cache.hpp"
#include "pixels.hpp"

namespace smalti::cpu {

struct GlyphImage {
  /// Relative to the pixel that holds the glyph's origin.
  Rect bounds{};
  /// Only one of the two is filled: an alpha mask, or else a colour glyph's pixels or LCD coverage.
  std::vector<Coverage> coverage;
  std::vector<Pixel> colors;

  std::size_t bytes() const { return coverage.size() + colors.size() * sizeof(Pixel); }
};

struct GlyphOutline {
  sdk::OutlineBuffer outline;

  std::size_t bytes() const { return outline.verbs.size() + outline.points.size() * sizeof(smalti_point); }
};

/// A strike: the cached glyphs of one font under one transform. Each of a glyph's 4x4 subpixel positions has
/// an image of its own.
class Strike {
 public:
  Strike(CacheView& cache, const smalti_glyph_source& source, const smalti_affine& to_pixels);

  const GlyphImage& image(std::uint32_t glyph, smalti_pixel_point subpixel) {
    const std::uint64_t variant =
        (std::uint64_t{glyph} << 4) + static_cast<std::uint64_t>(subpixel.y * 4 + subpixel.x);
    return cache_.get(key_ + variant * fibonacci_multiplier, [&] { return make_image(glyph, subpixel); });
  }
  /// In ems, so all sizes share it.
  const GlyphOutline& outline(std::uint32_t glyph);

 private:
  /// 2^64 / the golden ratio, for Fibonacci hashing: its multiples are spread evenly.
  static constexpr std::uint64_t fibonacci_multiplier = 0x9e3779b97f4a7c15;

  GlyphImage make_image(std::uint32_t glyph, smalti_pixel_point subpixel) const;

  CacheView& cache_;
  const smalti_glyph_source& source_;
  smalti_affine to_pixels_;
  std::uint64_t key_;
};

}  // namespace smalti::cpu
