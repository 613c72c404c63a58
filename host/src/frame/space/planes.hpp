// Orders the planes of a 3D context from back to front, and cuts those that pass through each other.
#pragma once

#include "frame/space/spaces.hpp"

namespace smalti::detail {

/// Entries that lie in one plane and follow each other in the scene.
struct Plane {
  std::span<const Entry> entries;
  SpatialId anchor = SpatialId::root;
  /// In the anchor's space.
  Rect bounds;
  /// Of each point on the surface.
  Linear nearness;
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

/// By a binary space partition. Planes that coincide keep their order.
std::vector<PlanePiece> sort_planes(Spaces& spaces, std::span<const Plane> planes, const Rect& window);

}  // namespace smalti::detail
