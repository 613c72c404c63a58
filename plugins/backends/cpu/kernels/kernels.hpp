// The SIMD kernels: every hot loop over pixels, compiled by Highway once for each instruction set and chosen
// at run time. Each works on a rectangle, so the indirect call is paid once for a shape, not once for a row.
//
// A pixel's value never depends on where in a call it falls: a row's tail does the same arithmetic as its
// other vectors, and coordinates are computed for each pixel, not by forward differences. So a partial
// repaint equals a full one.
//
// In the formulas, colour is premultiplied, and all values are fractions of 255.
#pragma once

#include "pixels.hpp"

namespace smalti::cpu {

enum class MaskOperation { multiply, subtract };
enum class FillRule { nonzero, even_odd };

/// The widest vector of points that `accumulate_lines` loads.
inline constexpr std::size_t point_padding = 8;

/// A premultiplied colour with 7 bits of fraction: 255 * 128 is 1. The order is that of `Channels`.
struct alignas(8) WideColor {
  std::int16_t r, b, g, a;
};

/// A gradient's colour as a function of t: a sum of linear segments or, if `steps` > 0, a lookup table.
struct Ramp {
  /// Adds change * clamp(1 + (t - end) * slope, 0, 1).
  struct Segment {
    WideColor change;
    float end, slope;
  };

  WideColor start{};
  std::array<Segment, 4> segments{};
  std::size_t segment_count = 0;

  /// `steps` + 2 colours at even steps of t: the first is for t < 0, and the last for t >= 1.
  const WideColor* colors = nullptr;
  int steps = 0;
};

constexpr bool has_gaps(const smalti_tiling& tiling) {
  return tiling.period.x > tiling.size.x || tiling.period.y > tiling.size.y;
}

struct Sampler {
  Rows<const Pixel> pixels;
  int width = 0, height = 0;
  /// Row-major, from a pixel's centre to texels.
  std::array<float, 9> matrix{};
  /// As in smalti_tiling.
  smalti_point period{};
  bool nearest = false;
};

/// A triple box blur: two boxes of `width`, and one of `odd_width`.
struct BoxBlur {
  int width = 1, odd_width = 1;
  /// Blurs only alpha, and writes black.
  bool alpha_only = false;

  constexpr int radius() const { return width - 1 + odd_width / 2; }
  /// How many rows of zeros must come before the first row of input, for the running sums to start from.
  constexpr int warm_up() const { return 2 * width + odd_width; }
};

struct Kernels {
  /// Of the instruction set.
  const char* name;

  void (*fill)(Rows<Pixel> to, Extent extent, Pixel color);
  /// Source-over: to = color + to * (1 - color.a)
  void (*blend_color)(Rows<Pixel> to, Extent extent, Pixel color);
  /// to = (color * mask) over to
  void (*blend_color_masked)(Rows<Pixel> to, Extent extent, Pixel color, Rows<const Coverage> mask);
  void (*copy)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from);
  /// to = (from * coverage * opacity) over to
  void (*blend_pixels)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const CoverageView& coverage,
                       Coverage opacity);
  /// As `blend_pixels`, with any blend mode.
  void (*blend_by_mode)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const CoverageView& coverage,
                        Coverage opacity, smalti_blend_mode mode);
  /// to = before + (to - before) * coverage
  void (*lerp_by_coverage)(Rows<Pixel> to, Extent extent, Rows<const Pixel> before,
                           const CoverageView& coverage);
  /// to = from * color, for each channel
  void (*modulate)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color);
  /// to = color * from.a
  void (*source_in)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color);
  void (*apply_matrix)(Rows<Pixel> pixels, Extent extent, const float* matrix);
  /// Copies to the app's buffer, which has no padding: nothing outside the extent is touched.
  void (*store)(Rows<std::uint8_t> to, Extent extent, Rows<const Pixel> from, bool swap_red_and_blue);

  /// to = a * b, or a - b
  void (*combine_masks)(Rows<Coverage> to, Extent extent, const CoverageView& a, const CoverageView& b,
                        MaskOperation operation);
  void (*extract_alpha)(Rows<Coverage> to, Extent extent, Rows<const Pixel> from);
  /// Composites the alpha or the luminance of `from` over a mask, as the flags of a clip say.
  void (*composite_mask)(Rows<Coverage> to, Extent extent, Rows<const Pixel> from, smalti_figure_flags flags);

  /// Rounds each x to 1/256 of a pixel, as `accumulate_lines` needs, and returns the points' bounds. It
  /// overwrites the point after the last.
  smalti_rect (*quantize_points)(smalti_point* points, std::size_t count);
  /// Accumulates a polyline's signed area: each cell gains its coverage minus that of the cell above, in
  /// 256ths. `area` is in the points' space, and `cells` has one row more. It may read `point_padding` points
  /// past the last.
  void (*accumulate_lines)(Rows<std::int32_t> cells, const Rect& area, const smalti_point* points,
                           std::size_t count);
  /// Prefix-sums each column of cells, applies the fill rule, and clears the cells. It overwrites the mask's
  /// SIMD padding.
  void (*resolve_cells)(Rows<Coverage> to, Extent extent, Rows<std::int32_t> cells, FillRule fill_rule,
                        bool aliased);

  /// to = dither(gradient). In these three, `area` is relative to the figure's origin.
  void (*shade_gradient)(Rows<Pixel> to, const Rect& area, const smalti_gradient& gradient, const Ramp& ramp);
  /// to = dither((gradient * coverage * opacity) over to)
  void (*blend_gradient)(Rows<Pixel> to, const Rect& area, const smalti_gradient& gradient, const Ramp& ramp,
                         const CoverageView& coverage, Coverage opacity);
  void (*shade_image)(Rows<Pixel> to, const Rect& area, const Sampler& sampler);

  /// Both blur vertically, and overwrite the SIMD padding. `rows[y] + x` is the source at (x, y), for y in
  /// [-radius, height + radius). `weights` has 2 * `radius` + 1 entries, in Q15, which sum to 1.
  void (*box_blur)(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x, BoxBlur boxes);
  void (*convolve)(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x,
                   const std::int16_t* weights, int radius);
  /// `extent` is the source's. Both are padded to multiples of 4.
  void (*transpose)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from);
};

/// The SIMD targets that this machine can run, the fastest first.
std::vector<const Kernels*> supported_kernels();

}  // namespace smalti::cpu
