// Cuts the area under a shape into patches, so that what is wholly inside or outside needs no mask.
#pragma once

#include "cache.hpp"
#include "coverage/corner_mask.hpp"

namespace smalti::cpu {

class Shapes {
 public:
  Shapes(const Kernels& kernels, CacheView& cache) : kernels_(kernels), cache_(cache), rasterizer_(kernels) {}

  /// Replaces `patches` with ones that make up `area`. Masks that are not cached are written to `scratch`.
  /// The figure is not a run of glyphs.
  void cover(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
             const Sheet<Level>& scratch, std::vector<Patch>& patches);
  void cover(const PlacedOutline& shape, const Rect& area, const Sheet<Level>& scratch,
             std::vector<Patch>& patches);

 private:
  void cover_box(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                 const Sheet<Level>& scratch, std::vector<Patch>& patches);
  void cover_shadow(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                    const Sheet<Level>& scratch, std::vector<Patch>& patches);
  const CornerMask& mask_for(const SqueezedShape& squeezed);

  const Kernels& kernels_;
  CacheView& cache_;
  Rasterizer rasterizer_;
  sdk::OutlineBuffer outline_;
};

}  // namespace smalti::cpu
