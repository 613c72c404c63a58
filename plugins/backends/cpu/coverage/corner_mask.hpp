// Boxes, rings and shadows vary only near their corners. So each is squeezed until one row and one column
// are left between the corners, and that small mask is cached and stretched back as it is painted.
#pragma once

#include "coverage/rasterizer.hpp"

namespace smalti::cpu {

/// A box, less `hole` if that has any width, blurred by `sigma`.
struct BoxShape {
  smalti_box box, hole;
  float sigma;

  bool has_hole() const { return hole.rect.right > hole.rect.left; }
};

/// How one axis of a shape was squeezed.
struct Squeeze {
  /// The pixels that the shape touches.
  int start = 0, end = 0;
  /// How many of them vary at each end. Those between are all alike.
  int head = 0, tail = 0;

  int middle() const { return end - start - head - tail; }
  int mask_size() const { return head + tail + std::min(middle(), 1); }
};

struct SqueezedShape {
  /// Counted from the mask's corner. Equal ones have equal masks.
  BoxShape shape;
  Squeeze across, down;

  explicit SqueezedShape(const BoxShape& original);
  std::int64_t mask_pixels() const { return std::int64_t{across.mask_size()} * down.mask_size(); }
};

struct CornerMask {
  std::vector<Level> levels;
  int width = 0, height = 0;
  /// Whether the row between the corners is wholly covered, as it is in a crisp box on whole pixels.
  bool solid_middle = false;

  CornerMask(const SqueezedShape& squeezed, Rasterizer& rasterizer);
  Rows<const Level> rows() const { return {levels.data(), width}; }
  std::size_t bytes() const { return levels.size(); }
};

/// Adds patches that make up `area`, for a shape counted from `origin`.
void add_stretched(const CornerMask& mask, const SqueezedShape& squeezed, smalti_pixel_point origin,
                   const Rect& area, std::vector<Patch>& patches);

/// For a shape under any transform. `to_shape` takes pixels, as `area` counts them, to the shape's space.
void sample_stretched(const CornerMask& mask, const SqueezedShape& squeezed, const smalti_affine& to_shape,
                      const Rect& area, Rows<Level> to);

/// Adds patches of no coverage for what is left of `area` round `touched`, which may be empty.
void add_surround(const Rect& area, const Rect& touched, std::vector<Patch>& patches);

}  // namespace smalti::cpu
