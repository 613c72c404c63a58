// The loops that touch pixels, compiled once for each instruction set. Each works on a rectangle, so that
// a call through this table is paid for once for a shape and not once for a row.
//
// A pixel's value never depends on where in a call it falls: a row's last vector does the same arithmetic as
// the others, and coordinates are computed afresh for each pixel instead of being stepped.
#pragma once

#include "pixels.hpp"

namespace smalti::cpu {

enum class MaskOperation { multiply, subtract };
enum class Winding { nonzero, even_odd };

inline constexpr std::size_t spare_points = 8;

/// A gradient's colours at even steps of t.
struct Ramp {
  /// `steps` + 2 of them: those before 0 and from 1 on are at the ends. With no steps, just the two ends, to
  /// be mixed.
  const Pixel* colors = nullptr;
  int steps = 0;
};

struct Sampler {
  Rows<const Pixel> pixels;
  int width = 0, height = 0;
  /// Row by row, from a pixel's centre to the picture's pixels.
  std::array<float, 9> matrix{};
  /// As in smalti_tiling.
  smalti_point period{};
  bool nearest = false;
};

/// Three box blurs in a row: two of one width, and one of an odd width.
struct Boxes {
  int twice = 1, once = 1;
  /// Leaves the colour black.
  bool alpha_only = false;

  constexpr int reach() const { return twice - 1 + once / 2; }
  /// How many rows of zeros must come before the first one within reach, for the sums to start from.
  constexpr int run_up() const { return 2 * twice + once; }
};

struct Kernels {
  /// Of the instruction set.
  const char* name;

  void (*fill)(Rows<Pixel> to, Extent extent, Pixel color);
  void (*blend_color)(Rows<Pixel> to, Extent extent, Pixel color);
  void (*blend_color_masked)(Rows<Pixel> to, Extent extent, Pixel color, Rows<const Level> mask);
  void (*copy)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from);
  void (*blend_pixels)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const Coverage& coverage,
                       Level opacity);
  void (*blend_by_mode)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, const Coverage& coverage,
                        Level opacity, smalti_blend_mode mode);
  /// Keeps `to` by the coverage, and takes the rest from `before`.
  void (*mix)(Rows<Pixel> to, Extent extent, Rows<const Pixel> before, const Coverage& coverage);
  void (*tint)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color);
  /// The colour, by the alpha of `from`.
  void (*silhouette)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from, Pixel color);
  void (*apply_matrix)(Rows<Pixel> pixels, Extent extent, const float* matrix);
  /// Into an app's buffer, of which it touches nothing outside the extent.
  void (*store)(Rows<std::uint8_t> to, Extent extent, Rows<const Pixel> from, bool swap_red_and_blue);

  void (*combine_masks)(Rows<Level> to, Extent extent, const Coverage& a, const Coverage& b,
                        MaskOperation operation);
  void (*extract_alpha)(Rows<Level> to, Extent extent, Rows<const Pixel> from);

  /// Rounds points across to 1/256 of a pixel, as `add_lines` needs, and returns their bounds. It overwrites
  /// the point after the last.
  smalti_rect (*settle_points)(smalti_point* points, std::size_t count);
  /// Adds to each cell by how much the lines between the points change the coverage from the cell above, in
  /// 256ths. `area` is in the points' own pixels, and the cells have one row more. It may read `spare_points`
  /// past the last.
  void (*add_lines)(Rows<std::int32_t> cells, const Rect& area, const smalti_point* points,
                    std::size_t count);
  /// Sums the cells down each column into a mask, of which it overwrites the overrun, and clears them.
  void (*sum_cells)(Rows<Level> to, Extent extent, Rows<std::int32_t> cells, Winding winding, bool aliased);

  /// `area` is counted from the figure's origin.
  void (*shade_gradient)(Rows<Pixel> to, const Rect& area, const smalti_gradient& gradient, const Ramp& ramp);
  void (*shade_image)(Rows<Pixel> to, const Rect& area, const Sampler& sampler);

  /// Both blur down the columns, and overwrite the overrun. `rows[y] + x` is the source at (x, y), for y from
  /// minus to plus the reach beyond the extent. `weights` has 2 `reach` + 1 entries, which sum to 32768.
  void (*blur_by_boxes)(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x, Boxes boxes);
  void (*blur_by_weights)(Rows<Pixel> to, Extent extent, const Pixel* const* rows, int x,
                          const std::int16_t* weights, int reach);
  /// `extent` is the source's. Both are padded to multiples of 4.
  void (*transpose)(Rows<Pixel> to, Extent extent, Rows<const Pixel> from);
};

/// Those that this machine can run, the fastest first.
std::vector<const Kernels*> supported_kernels();

}  // namespace smalti::cpu
