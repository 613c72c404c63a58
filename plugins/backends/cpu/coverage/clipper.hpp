#pragma once

#include <span>

#include "blitter.hpp"
#include "coverage/shapes.hpp"

namespace smalti::cpu {

/// Applies an item's clips: coverage *= the alpha of each. Patches are intersected pairwise, so only where
/// both sides vary is a mask multiplied.
class Clipper {
 public:
  Clipper(const Kernels& kernels, ShapeRasterizer& shapes, Blitter& blitter)
      : kernels_(kernels), shapes_(shapes), blitter_(blitter) {}

  /// The patches must lie in the area of `scratch`, which receives the new masks.
  void clip(const smalti_frame& frame, smalti_range clips, const Pixmap<Coverage>& scratch,
            std::vector<Patch>& patches);

 private:
  void paint_layer(const smalti_frame& frame, const smalti_figure& figure, const Rect& area);
  void rasterize_paints(const smalti_frame& frame, std::span<const smalti_figure> paints, const Rect& area);
  Patch product(const Patch& own, const Patch& clip, const Pixmap<Coverage>& scratch) const;

  const Kernels& kernels_;
  ShapeRasterizer& shapes_;
  Blitter& blitter_;
  Pixmap<Coverage> clip_mask_, joined_mask_;
  Pixmap<Pixel> mask_pixels_;
  std::vector<Patch> clip_patches_, result_;
};

}  // namespace smalti::cpu
