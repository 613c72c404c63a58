// Filters over whole surfaces.
//
// A Gaussian blur is separable. Columns are blurred first, because there each SIMD lane is a column of its
// own and needs nothing from its neighbours. Rows are blurred by the same kernel, between two transposes.
//
// - Below a sigma of 2 it is a direct convolution, with at most 13 taps in Q15.
// - From 2 up it is the triple box blur of Filter Effects. All three boxes run in one pass of running sums
//   (see kernels/blur-inl.hpp), so the cost for each pixel does not grow with sigma.
// - Boxes wider than 201 pixels take two passes, to keep the sum, 255 * width^3, below 2^31.
//
// The kernels read through a table of row pointers. An edge mode is then only a matter of which rows the
// table names, and the inner loops have no bounds checks. Strips of 512 columns run in parallel.
//
// A drop shadow blurs the alpha alone, colours it, offsets it, and composites the input over it.
#pragma once

#include <smalti/sdk/host.h>

#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// What a blur reads outside its surface.
enum class EdgeMode { transparent, mirrored };

/// Applies a colour matrix or a lookup table, which read no neighbours.
void filter_pointwise(const Kernels& kernels, const smalti_frame& frame, const smalti_filter& filter,
                      Rows<Pixel> pixels, Extent extent);

/// Keeps its scratch memory from one surface to the next.
class SurfaceFilter {
 public:
  SurfaceFilter(const Kernels& kernels, const smalti_host& host) : kernels_(kernels), host_(host) {}

  void apply(const smalti_frame& frame, smalti_range filters, EdgeMode edges, Pixmap<Pixel>& surface);
  std::size_t bytes() const { return scratch_.bytes() + shadow_.bytes(); }

 private:
  void blur(Pixmap<Pixel>& pixmap, smalti_point sigma, EdgeMode edges, bool alpha_only);
  void blur_columns(Pixmap<Pixel>& pixmap, float sigma, EdgeMode edges, bool alpha_only);
  template <class Pass>
  void run_pass(Pixmap<Pixel>& pixmap, int radius, int warm_up, EdgeMode edges, const Pass& pass);
  void crop_or_pad(Pixmap<Pixel>& pixmap, const Rect& area);
  void transpose(Pixmap<Pixel>& pixmap);
  void drop_shadow(Pixmap<Pixel>& surface, const smalti_filter& filter);

  const Kernels& kernels_;
  const smalti_host& host_;
  Pixmap<Pixel> scratch_, shadow_;
  std::vector<Pixel> empty_row_;
  std::vector<const Pixel*> rows_;
};

}  // namespace smalti::cpu
