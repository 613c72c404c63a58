// Filters, as full-surface shader passes that ping-pong between pooled surfaces. The batch must have been
// flushed.
//
// A blur is separable, so it is a vertical convolution and then a horizontal one. Its weights are the kernel
// of smalti/sdk/blur.hpp, so that it matches the CPU backend. A fragment shader cannot keep a running sum,
// and a direct convolution costs about 6 sigma taps. So a wide blur takes two passes along each axis: a box
// prefilter of `stride` taps, and then a convolution that reads every stride-th texel.
//
// That costs stride + 6 sigma / stride taps, which is least at stride = sqrt(6 sigma). The stride is capped
// near sigma / 4, so that the kernel's steps do not show, and is odd, so that it has a centre. Downsampling
// would be as cheap, but its result would depend on where the surface starts, and a partial repaint would
// differ from a full one.
#pragma once

#include "programs.hpp"
#include "records.hpp"
#include "surface.hpp"

namespace smalti::gl {

enum class EdgeMode { transparent, mirrored };

/// How a pass writes its target: the Porter-Duff operators source and source-over.
enum class CompositeOp { source, source_over };
void set_composite_op(const Gl& gl, CompositeOp op);

/// A filter may need a surface this many pixels larger than its input.
inline constexpr int filter_margin = 64;

/// How far from a pixel the filters may read, along each axis.
Offset filter_outset(const smalti_frame& frame, smalti_range filters);

class Filters {
 public:
  using SurfacePtr = std::shared_ptr<Surface>;

  Filters(Gl& gl, const smalti_host& host, Programs& programs, SurfacePool& pool)
      : gl_(gl), host_(host), programs_(programs), pool_(pool), records_(gl), quads_(gl, 1) {}

  /// `extent` starts at (0, 0), and is the valid part of the input.
  SurfacePtr apply(const smalti_frame& frame, smalti_range filters, SurfacePtr image, const Rect& extent,
                   EdgeMode edges);

  /// Copies a part of a surface to the bound framebuffer, flipped, because GL counts rows from the bottom.
  void present(const Surface& surface, const Rect& area, const Rect& viewport, CompositeOp op);

 private:
  /// As in shaders/filter.glsl.
  enum Kind : unsigned { convolve, drop_shadow, matrix, table, flip };

  SurfacePtr run(Kind kind, const SurfacePtr& source, const Rect& extent);
  void draw(Kind kind, const Surface& source, const Rect& viewport);
  SurfacePtr blur(SurfacePtr image, const Rect& extent, smalti_point sigma, EdgeMode edges);
  SurfacePtr blur_along(Offset axis, SurfacePtr image, const Rect& extent, float sigma, EdgeMode edges);

  Gl& gl_;
  const smalti_host& host_;
  Programs& programs_;
  SurfacePool& pool_;
  Records records_;
  QuadBuffer quads_;
};

}  // namespace smalti::gl
