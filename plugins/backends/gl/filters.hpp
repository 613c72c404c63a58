// Passes that make one whole surface from another. The batch must have been flushed.
#pragma once

#include "programs.hpp"
#include "records.hpp"
#include "surface.hpp"

namespace smalti::gl {

enum class Edges { transparent, mirrored };

/// What a pass does to the pixels that are there.
enum class Landing { replace, over };
void set_landing(const Gl& gl, Landing landing);

/// Filters may need surfaces that are this many pixels longer than their picture.
inline constexpr int filter_margin = 64;

/// How far from a pixel the filters may read.
Offset reach_of(const smalti_frame& frame, smalti_range filters);

class Filters {
 public:
  using Picture = std::shared_ptr<Surface>;

  Filters(Gl& gl, Programs& programs, SurfacePool& pool)
      : gl_(gl), programs_(programs), pool_(pool), records_(gl), quads_(gl, 1) {}

  /// `extent` starts at (0, 0), and is the part of the picture that counts.
  Picture apply(const smalti_frame& frame, smalti_range filters, Picture picture, const Rect& extent,
                Edges edges);

  /// Copies a part of a surface to the bound framebuffer, upside down, because GL counts rows from the
  /// bottom.
  void present(const Surface& surface, const Rect& area, const Rect& viewport, Landing landing);

 private:
  /// As in shaders/filter.glsl.
  enum Kind : unsigned { convolve, drop_shadow, matrix, table, flip };

  Picture run(Kind kind, const Picture& source, const Rect& extent);
  void draw(Kind kind, const Surface& source, const Rect& viewport);
  Picture blur(Picture picture, const Rect& extent, smalti_point sigma, Edges edges);
  Picture blur_along(Offset axis, Picture picture, const Rect& extent, float sigma, Edges edges);

  Gl& gl_;
  Programs& programs_;
  SurfacePool& pool_;
  Records records_;
  QuadBuffer quads_;
};

}  // namespace smalti::gl
