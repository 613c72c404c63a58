// The blitter: composites a paint into a pixmap through a patch's coverage.
//
//     dst = blend(paint * tint * coverage, dst)
//
// All colour is premultiplied RGBA8, and `blend` is source-over unless the canvas has another mode. In
// general a shader kernel writes the paint to a scratch pixmap, and a second kernel composites it. Two passes
// cost some cache traffic, but need one kernel for each paint and one for each blend, not one for each pair.
//
// The fast paths skip a pass:
// - A solid colour needs no shading. If it is opaque and fully covered, it is a fill.
// - An opaque, fully covered paint is shaded straight into the destination.
// - An image at a whole-pixel offset is read in place, unsampled.
// - A gradient is shaded and blended source-over in one kernel, so that it is dithered after blending.
#pragma once

#include "cache.hpp"
#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// A destination and its blend mode.
struct Canvas {
  const Pixmap<Pixel>& pixels;
  smalti_blend_mode mode = SMALTI_BLEND_NORMAL;
};

/// Whether every pixel of a colour, a gradient or an image is opaque.
bool is_opaque(const smalti_frame& frame, const smalti_figure& figure);

class Blitter {
 public:
  Blitter(const Kernels& kernels, CacheView& cache) : kernels_(kernels), cache_(cache) {}

  /// Until the next call, every patch must lie inside `tile`.
  void start_tile(const Rect& tile) { shaded_.reset(tile); }

  /// For a figure whose paint is a colour, a gradient or an image.
  void paint(const Canvas& canvas, const Patch& patch, const smalti_frame& frame,
             const smalti_figure& figure);
  void paint(const Canvas& canvas, const Patch& patch, smalti_color color);
  /// `pixels` start at the patch's top left, and are multiplied by `tint`.
  void paint(const Canvas& canvas, const Patch& patch, Rows<const Pixel> pixels, smalti_color tint,
             bool opaque = false);
  /// The sampler's input is relative to `origin`.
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
  Pixmap<Pixel> shaded_;
};

}  // namespace smalti::cpu
