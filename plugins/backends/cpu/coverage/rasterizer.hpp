#pragma once

#include <smalti/sdk/flattener.hpp>

#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// An outline as it lies on a surface.
struct PlacedOutline {
  smalti_outline outline{};
  /// To pixels, counted from `origin`.
  smalti_affine transform = sdk::identity;
  smalti_pixel_point origin{};
  Winding winding = Winding::nonzero;
  bool aliased = false;
  /// How far, in pixels, a line may stray from the curve that it stands for.
  float tolerance = 0.125F;
};

/// Turns outlines into masks, and keeps its working memory from one to the next.
class Rasterizer {
 public:
  explicit Rasterizer(const Kernels& kernels);

  /// `area` is no larger than a tile. Returns the part of it outside which nothing is covered, and writes the
  /// mask for that part alone.
  Rect rasterize(const PlacedOutline& shape, const Rect& area, const Sheet<Level>& mask);

 private:
  const Kernels& kernels_;
  /// All zero between calls.
  Sheet<std::int32_t> cells_;
  sdk::Flattener flattener_;
};

}  // namespace smalti::cpu
