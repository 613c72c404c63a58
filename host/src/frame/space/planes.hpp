// Plane splitting: orders the planes of a 3D rendering context from back to front, as CSS Transforms 2 asks.
//
// Planes may intersect, or overlap in a cycle, so no order of whole planes is right. This is the painter's
// algorithm over a binary space partition (BSP). One plane is the splitter. Every other is behind it, in
// front of it, coplanar with it, or split in two along their intersection, and the two sides are sorted in
// turn.
//
// It works in screen space. Over the screen a plane's projected z is a linear function, so the difference of
// two planes is one too: its sign says which is in front, and its zero set is the line to split along. No 3D
// polygon is ever built, and a piece is its plane's whole content, clipped by half-planes.
//
// A context with n planes costs O(n log n) when they do not intersect, and can make O(n²) pieces when they
// all do. A piece is painted by itself, so content that is split is lowered once for each piece.
#pragma once

#include "frame/space/spaces.hpp"

namespace smalti::detail {

/// Entries that lie in one plane and follow each other in the scene.
struct Plane {
  std::span<const Entry> entries;
  SpatialId anchor = SpatialId::root;
  /// In the anchor's space.
  Rect bounds;
  /// Its z at each point of the surface. Greater is nearer the viewer.
  Linear depth;
};

/// The planes of a group that preserves 3D, in scene order, with those of such groups inside it.
std::vector<Plane> collect_planes(Spaces& spaces, const GroupNode& context);

struct PlanePiece {
  const Plane* plane = nullptr;
  /// Holds what is visible of the piece, on the surface.
  Polygon outline;
  /// The half-planes to which it was cut; none if it is whole.
  std::vector<Linear> cuts;
};

/// Back to front. Coplanar planes keep their order.
std::vector<PlanePiece> sort_planes(Spaces& spaces, std::span<const Plane> planes, const Rect& window);

}  // namespace smalti::detail
