#pragma once

#include <span>

#include "brush.hpp"
#include "coverage/shapes.hpp"

namespace smalti::cpu {

/// Multiplies patches by an item's clips.
class Clipper {
 public:
  Clipper(const Kernels& kernels, Shapes& shapes, Brush& brush)
      : kernels_(kernels), shapes_(shapes), brush_(brush) {}

  /// The patches lie in the area of `scratch`, to which the masks that are not cached go.
  void clip(const smalti_frame& frame, smalti_range clips, const Sheet<Level>& scratch,
            std::vector<Patch>& patches);

 private:
  void cover_by_paints(const smalti_frame& frame, std::span<const smalti_figure> paints, const Rect& area);
  Patch product(const Patch& own, const Patch& clip, const Sheet<Level>& scratch) const;

  const Kernels& kernels_;
  Shapes& shapes_;
  Brush& brush_;
  Sheet<Level> clip_mask_;
  Sheet<Pixel> mask_pixels_;
  std::vector<Patch> clip_patches_, result_;
};

}  // namespace smalti::cpu
