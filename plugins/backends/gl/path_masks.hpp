// Exact-area coverage of paths. Each line adds, to the pixels below it, the share of them that it covers,
// with a sign from its direction. The sum in a float texture is a winding number with smooth edges, and the
// lines of any number of paths go in one draw call.
#pragma once

#include <smalti/sdk/flattener.hpp>

#include "programs.hpp"
#include "surface.hpp"

namespace smalti::gl {

/// Where a path's winding numbers are.
struct Mask {
  /// In the path's pixels. Outside, the winding number is 0.
  Rect bounds{};
  /// From there to the texture's.
  Offset shift{};
};

class PathMasks {
 public:
  PathMasks(Gl& gl, Programs& programs) : gl_(gl), programs_(programs), quads_(gl, 3) {}

  /// For the part of the transformed outline that is in `window`. Nothing if the texture has no room.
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

  Gl& gl_;
  Programs& programs_;
  QuadBuffer quads_;
  std::optional<Surface> surface_;
  ShelfPacker packer_{tile_side};
  sdk::Flattener flattener_;
  std::vector<std::array<smalti_point, 2>> edges_;
  std::vector<Line> lines_;
};

}  // namespace smalti::gl
