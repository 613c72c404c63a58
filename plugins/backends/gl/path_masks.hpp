// Path coverage by signed-area accumulation on the GPU.
//
// Each edge of a flattened path is one quad, from the edge down to the bottom of the path's bounds. Its
// fragment shader writes the exact area of each pixel that lies below the edge, with a sign from the edge's
// direction. Additive blending sums these in a float texture, which then holds the winding number, with
// fractions at the edges. The item shader applies the fill rule.
//
// It needs no tessellation, stencil buffer or multisampling, and the masks are shelf-packed, so the edges of
// any number of paths go in one draw call. The price is fill rate: an edge costs its width times the height
// below it. As on the CPU, coverage is approximate where edges cross within a pixel.
#pragma once

#include <smalti/sdk/flattener.hpp>

#include "programs.hpp"
#include "surface.hpp"

namespace smalti::gl {

/// Where a path's winding numbers are.
struct Mask {
  /// In the path's pixels. Outside, the winding number is 0.
  Rect bounds{};
  /// The translation from there to the mask texture.
  Offset shift{};
};

class PathMasks {
 public:
  PathMasks(Gl& gl, const smalti_host& host, Programs& programs)
      : gl_(gl), host_(host), programs_(programs), quads_(gl, 3) {}

  /// Adds the part of the transformed outline that is in `window`. Returns nullopt if the texture has no
  /// room.
  std::optional<Mask> add(const smalti_outline& outline, const smalti_affine& transform, const Rect& window,
                          float tolerance);
  /// Draws the masks, binds them for the items, and starts afresh.
  void draw();
  void clear();
  std::size_t line_count() const { return lines_.size(); }

 private:
  /// As in shaders/line_vertex.glsl.
  struct Line {
    Rect quad;
    smalti_point from, to;
    Offset shift, unused;
  };

  void draw_lines();

  Gl& gl_;
  const smalti_host& host_;
  Programs& programs_;
  QuadBuffer quads_;
  std::optional<Surface> surface_;
  ShelfPacker packer_{tile_side};
  sdk::Flattener flattener_;
  std::vector<std::array<smalti_point, 2>> edges_;
  std::vector<Line> lines_;
};

}  // namespace smalti::gl
