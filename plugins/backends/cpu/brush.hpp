// Puts paint on patches.
#pragma once

#include "cache.hpp"
#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// Where paint goes, and how it joins what is there.
struct Canvas {
  const Sheet<Pixel>& pixels;
  smalti_blend_mode mode = SMALTI_BLEND_NORMAL;
};

/// Whether every pixel of a colour, a gradient or an image is opaque.
bool is_opaque(const smalti_frame& frame, const smalti_figure& figure);

class Brush {
 public:
  Brush(const Kernels& kernels, CacheView& cache) : kernels_(kernels), cache_(cache) {}

  /// Later patches must lie in the tile.
  void start_tile(const Rect& tile) { shaded_.cover(tile); }

  /// For a figure whose paint is a colour, a gradient or an image.
  void paint(const Canvas& canvas, const Patch& patch, const smalti_frame& frame,
             const smalti_figure& figure);
  void paint(const Canvas& canvas, const Patch& patch, smalti_color color);
  /// `pixels` start at the patch's corner, and are multiplied by `tint`.
  void paint(const Canvas& canvas, const Patch& patch, Rows<const Pixel> pixels, smalti_color tint,
             bool opaque = false);
  /// The sampler counts pixels from `origin`.
  void paint(const Canvas& canvas, const Patch& patch, const Sampler& sampler, smalti_pixel_point origin,
             smalti_color tint, bool opaque = false);

 private:
  template <class Shade>
  void paint_shaded(const Canvas& canvas, const Patch& patch, smalti_color tint, bool opaque,
                    const Shade& shade);
  void paint_gradient(const Canvas& canvas, const Patch& patch, const smalti_frame& frame,
                      const smalti_figure& figure);

  const Kernels& kernels_;
  CacheView& cache_;
  Sheet<Pixel> shaded_;
};

}  // namespace smalti::cpu
