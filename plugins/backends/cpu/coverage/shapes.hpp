// Computes a shape's coverage as patches, so that the parts wholly inside or outside it need no mask. Boxes
// and shadows use a nine-patch mask where they can, and all else the path rasteriser.
#pragma once

#include "cache.hpp"
#include "coverage/nine_patch_mask.hpp"

namespace smalti::cpu {

class ShapeRasterizer {
 public:
  ShapeRasterizer(const Kernels& kernels, CacheView& cache, const FrameDeadline& deadline)
      : kernels_(kernels), cache_(cache), deadline_(deadline), rasterizer_(kernels, deadline) {}

  /// Replaces `patches` with a partition of `area`. Masks that are not cached go to `scratch`. The figure
  /// must not be a glyph run.
  void rasterize(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                 const Pixmap<Coverage>& scratch, std::vector<Patch>& patches);
  void rasterize(const PlacedOutline& shape, const Rect& area, const Pixmap<Coverage>& scratch,
                 std::vector<Patch>& patches);

 private:
  void rasterize_box(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                     const Pixmap<Coverage>& scratch, std::vector<Patch>& patches);
  void rasterize_shadow(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                        const Pixmap<Coverage>& scratch, std::vector<Patch>& patches);
  const NinePatchMask& mask_for(const NinePatchShape& nine_patch);

  const Kernels& kernels_;
  CacheView& cache_;
  const FrameDeadline& deadline_;
  Rasterizer rasterizer_;
  sdk::OutlineBuffer outline_;
};

}  // namespace smalti::cpu
