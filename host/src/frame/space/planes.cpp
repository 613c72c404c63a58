#include "frame/space/planes.hpp"

#include "base/deadline.hpp"

#include <algorithm>

namespace smalti::detail {
namespace {

/// Planes nearer to each other than this, in logical pixels, count as one.
constexpr double thickness = 1e-3;

const GroupNode* joined_context(const SceneData& scene, const Entry& entry) {
  if (entry.kind != Entry::Kind::group) return nullptr;
  const GroupNode& node = scene.groups[entry.index];
  const Group& group = node.group;
  return group.preserve_3d && !has_effects(group.effects) && group.placement.clips == ClipChainId::none
             ? &node
             : nullptr;
}

void add_to_planes(Spaces& spaces, const Entry& entry, std::vector<Plane>& planes) {
  const Space& space = spaces[entry.anchor];
  const Rect& bounds = spaces.chunk().bounds(entry);
  if (bounds.empty() || space.kind == Space::Kind::collapsed) return;
  if (!planes.empty()) {
    Plane& last = planes.back();
    if (last.anchor == entry.anchor && last.entries.data() + last.entries.size() == &entry) {
      last.entries = {last.entries.data(), last.entries.size() + 1};
      last.bounds = hull(last.bounds, bounds);
      return;
    }
  }
  const Linear depth = Homography::from(Affine::translation(-space.shift)).pull_back(space.depth());
  planes.push_back({{&entry, 1}, entry.anchor, bounds, depth});
}

void collect(Spaces& spaces, const Entry& branch, std::vector<Plane>& planes) {
  for (const Entry& entry : spaces.scene().children(branch)) {
    if (entry.kind == Entry::Kind::branch) {
      collect(spaces, entry, planes);
    } else if (const GroupNode* inner = joined_context(spaces.scene(), entry)) {
      const Placement& placement = inner->group.placement;
      if (placement.backface_visible || !spaces[placement.space].is_back_facing())
        collect(spaces, spaces.scene().content(*inner), planes);
    } else {
      add_to_planes(spaces, entry, planes);
    }
  }
}

PlanePiece clipped_to(PlanePiece piece, Linear keep) {
  piece.outline.cut(keep);
  piece.cuts.push_back(keep);
  return piece;
}

void partition(std::vector<PlanePiece> pieces, std::vector<PlanePiece>& sorted) {
  if (pieces.empty()) return;
  poll_deadline();
  // The middle one, because planes often come in order of depth, and the first would make the tree a list.
  const Plane* splitter = pieces[pieces.size() / 2].plane;
  std::vector<PlanePiece> behind, coplanar, in_front;
  for (PlanePiece& piece : pieces) {
    const Linear distance = piece.plane->depth - splitter->depth;
    const auto points = piece.outline.points();
    const bool part_behind = std::ranges::any_of(points, [&](Point p) { return distance(p) < -thickness; });
    const bool part_in_front = std::ranges::any_of(points, [&](Point p) { return distance(p) > thickness; });
    if (part_behind && part_in_front) {
      behind.push_back(clipped_to(piece, distance * -1));
      in_front.push_back(clipped_to(std::move(piece), distance));
    } else {
      (part_behind ? behind : part_in_front ? in_front : coplanar).push_back(std::move(piece));
    }
  }
  partition(std::move(behind), sorted);
  std::ranges::move(coplanar, std::back_inserter(sorted));
  partition(std::move(in_front), sorted);
}

}  // namespace

std::vector<Plane> collect_planes(Spaces& spaces, const GroupNode& context) {
  std::vector<Plane> planes;
  collect(spaces, spaces.scene().content(context), planes);
  return planes;
}

std::vector<PlanePiece> sort_planes(Spaces& spaces, std::span<const Plane> planes, const Rect& window) {
  std::vector<PlanePiece> pieces, sorted;
  for (const Plane& plane : planes) {
    const Homography projection = spaces[plane.anchor].to_surface();
    Polygon outline(window);
    if (!is_unbounded(plane.bounds)) {
      outline.assign(corners_of(plane.bounds));
      outline.cut_to_window(projection, window);
      outline.project(projection);
    }
    if (!outline.empty()) pieces.push_back({&plane, std::move(outline), {}});
  }
  partition(std::move(pieces), sorted);
  return sorted;
}

}  // namespace smalti::detail
