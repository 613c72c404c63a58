// Nine-patch masks, for rounded boxes, rings and box shadows.
//
// Such a shape varies only near its corners: between them, each row or each column is like the next. So the
// shape is shrunk until one row and one column are left between the corners, and that small mask is
// rasterised once and cached. Its key is the shrunken shape, so boxes of any size share a mask if their
// radii, blur and subpixel edges agree.
//
// To paint, the mask is stretched back without being copied:
//
//     corner | edge   | corner      A corner is a view into the mask.
//     -------+--------+-------      A left or right edge is one row of it, with a stride of 0.
//     edge   | centre | edge        The middle column is runs of constant coverage, which
//     -------+--------+-------      become plain fills, or nothing inside a ring.
//     corner | edge   | corner
//
// Coverage thus costs memory for the corners alone. The price is a rasterisation for each new corner, as when
// a radius is animated. Curves are flattened to 0.01 pixels, far finer than paths, because a mask is made
// once.
#pragma once

#include "coverage/rasterizer.hpp"

namespace smalti::cpu {

/// `box` minus `hole`, if that has any width, blurred by `sigma`.
struct BoxShape {
  smalti_box box, hole;
  float sigma;

  bool has_hole() const { return hole.rect.right > hole.rect.left; }
};

/// The three slices of a nine-patch along one axis.
struct NinePatchAxis {
  /// The shape touches the pixels in [start, end).
  int start = 0, end = 0;
  /// The lengths of the two fixed slices. The one between them is stretched.
  int head = 0, tail = 0;

  int middle() const { return end - start - head - tail; }
  int mask_size() const { return head + tail + std::min(middle(), 1); }
};

struct NinePatchShape {
  /// Relative to the mask's top left. Equal shapes have equal masks.
  BoxShape shape;
  NinePatchAxis horizontal, vertical;

  explicit NinePatchShape(const BoxShape& original);
  std::int64_t mask_pixels() const { return std::int64_t{horizontal.mask_size()} * vertical.mask_size(); }
};

struct NinePatchMask {
  std::vector<Coverage> coverage;
  int width = 0, height = 0;
  /// Whether the row between the corners has full coverage, as in an unblurred box on whole pixels.
  bool solid_middle = false;

  NinePatchMask(const NinePatchShape& nine_patch, Rasterizer& rasterizer);
  Rows<const Coverage> rows() const { return {coverage.data(), width}; }
  std::size_t bytes() const { return coverage.size(); }
};

/// Appends patches that partition `area`, for a shape that is relative to `origin`.
void add_stretched(const NinePatchMask& mask, const NinePatchShape& nine_patch, smalti_pixel_point origin,
                   const Rect& area, std::vector<Patch>& patches);

/// Samples the stretched mask bilinearly, for a shape under any transform. `to_shape` maps the pixels of
/// `area` to the shape's space.
void sample_stretched(const NinePatchMask& mask, const NinePatchShape& nine_patch,
                      const smalti_affine& to_shape, const Rect& area, Rows<Coverage> to);

/// Appends patches of zero coverage for `area` minus `touched`, which may be empty.
void add_uncovered(const Rect& area, const Rect& touched, std::vector<Patch>& patches);

}  // namespace smalti::cpu
