// The path rasteriser: analytic anti-aliasing by signed-area accumulation. It is the usual method of font
// rasterisers, with rows and columns swapped for SIMD.
//
// 1. The outline is flattened to polygons.
// 2. Each edge adds the signed area that lies below it to an accumulation buffer, with one cell for each
// pixel. A cell holds only the difference from the cell above, so an edge touches just the cells that it
// crosses.
// 3. A prefix sum down each column gives the winding number, with fractions at the edges. The fill rule maps
// that to coverage.
//
// Edges need no sorting and no active list. The sum visits every pixel of the path's bounds, which is cheap
// within one tile. Coverage is exact unless edges cross or overlap within a pixel, where opposite signs
// cancel and equal ones add up: the usual price of this method.
//
// x is quantised to 1/256 of a pixel, and areas to 1/256 of a pixel's. Each column's sums are then integers
// that cancel exactly round a closed contour, so no error leaks down a column, and no pixel depends on where
// its tile starts. kernels/raster-inl.hpp has the arithmetic.
#pragma once

#include <smalti/sdk/flattener.hpp>

#include "deadline.hpp"
#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// An outline with its transform and its fill style.
struct PlacedOutline {
  smalti_outline outline{};
  /// To pixels, relative to `origin`.
  smalti_affine transform = sdk::identity;
  smalti_pixel_point origin{};
  FillRule fill_rule = FillRule::nonzero;
  bool aliased = false;
  /// The flattening tolerance, in pixels.
  float tolerance = 0.125F;
};

/// Keeps its scratch memory from one outline to the next.
class Rasterizer {
 public:
  Rasterizer(const Kernels& kernels, const FrameDeadline& deadline);

  /// `area` must fit in a tile. Returns the bounds of the coverage within it, and writes `mask` only there.
  Rect rasterize(const PlacedOutline& shape, const Rect& area, const Pixmap<Coverage>& mask);
  const FrameDeadline& deadline() const { return deadline_; }

 private:
  const Kernels& kernels_;
  const FrameDeadline& deadline_;
  /// The accumulation buffer. All zero between calls.
  Pixmap<std::int32_t> cells_;
  sdk::Flattener flattener_;
};

}  // namespace smalti::cpu
