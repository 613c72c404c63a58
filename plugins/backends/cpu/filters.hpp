#pragma once

#include <smalti/sdk/host.h>

#include "kernels/kernels.hpp"

namespace smalti::cpu {

/// What a blur finds beyond the pixels that it has.
enum class Edges { transparent, mirrored };

/// For a matrix or a table, which need no neighbours.
void filter_pointwise(const Kernels& kernels, const smalti_frame& frame, const smalti_filter& filter,
                      Rows<Pixel> pixels, Extent extent);

/// Applies filters to whole surfaces, and keeps its working memory from one to the next.
class SurfaceFilter {
 public:
  SurfaceFilter(const Kernels& kernels, const smalti_host& host) : kernels_(kernels), host_(host) {}

  void apply(const smalti_frame& frame, smalti_range filters, Edges edges, Sheet<Pixel>& surface);
  std::size_t bytes() const { return spare_.bytes() + shadow_.bytes(); }

 private:
  void blur(Sheet<Pixel>& sheet, smalti_point sigma, Edges edges, bool alpha_only);
  void blur_columns(Sheet<Pixel>& sheet, float sigma, Edges edges, bool alpha_only);
  template <class Pass>
  void run_pass(Sheet<Pixel>& sheet, int reach, int run_up, Edges edges, const Pass& pass);
  void reframe(Sheet<Pixel>& sheet, const Rect& area);
  void transpose(Sheet<Pixel>& sheet);
  void add_shadow(Sheet<Pixel>& surface, const smalti_filter& filter);

  const Kernels& kernels_;
  const smalti_host& host_;
  Sheet<Pixel> spare_, shadow_;
  std::vector<Pixel> empty_row_;
  std::vector<const Pixel*> rows_;
};

}  // namespace smalti::cpu
