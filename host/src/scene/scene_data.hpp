// A scene's spatial index is its paint order, folded into a tree: each group's entries are gathered 16 at
// a time into branches with their joint bounds. Walking the tree skips what is out of sight and needs no
// sorting afterwards. Bounds are kept in the space of an anchor: the nearest spatial node that can move, or
// that leaves its parent's plane. So scrolling and animating never make them stale.
#pragma once

#include <smalti/scene.hpp>

#include <map>
#include <set>
#include <span>
#include <vector>

#include "base/affine.hpp"

namespace smalti::detail {

/// The bounds of what cannot be told without knowing scroll offsets or dynamic properties.
inline constexpr Rect unbounded{-1e15, -1e15, 2e15, 2e15};

constexpr bool is_unbounded(const Rect& bounds) {
  return !(bounds.width < 1e15 && bounds.height < 1e15);
}

struct SpatialNode {
  std::variant<ReferenceFrame, ScrollFrame, StickyFrame> frame;
  SpatialId parent = SpatialId::root;
  SpatialId anchor = SpatialId::root;
  Affine to_anchor;
  /// Whether the frames inside go on in 3D. Scroll and sticky frames pass their parent's answer on.
  bool preserves_3d = false;
  std::uint32_t depth = 0;
};

struct ClipNode {
  Clip clip;
  SpatialId space = SpatialId::root;
  ClipChainId parent = ClipChainId::none;
};

struct Entry {
  enum class Kind : std::uint8_t { primitive, group, scrollbars, branch };

  Rect bounds;
  SpatialId anchor = SpatialId::root;
  Kind kind = Kind::branch;
  /// In the array of its kind; for a branch, its first entry.
  std::uint32_t index = 0;
  /// How many entries a branch has.
  std::uint32_t count = 0;
};

struct PlacedPrimitive {
  Primitive primitive;
  Placement placement;
};

struct GroupNode {
  Group group;
  /// A branch.
  Entry content;
};

struct ScrollbarsNode {
  SpatialId scroll_frame = SpatialId::root;
  Scrollbars style;
};

/// The names that a scene uses, which a document checks transactions against.
struct SceneNames {
  std::map<ScrollId, SpatialId> scroll_frames;
  std::set<PropertyKey> transforms, opacities, colors;
  std::set<ImageKey> images;
  std::set<FontInstanceKey> font_instances;
  std::set<PipelineId> pipelines;
};

struct SceneData {
  /// The first of each stands for the root space and for no clip.
  std::vector<SpatialNode> spaces{1};
  std::vector<ClipNode> clips{1};
  std::vector<PlacedPrimitive> primitives;
  std::vector<GroupNode> groups;
  std::vector<ScrollbarsNode> scrollbars;
  std::vector<Entry> entries;
  /// A branch.
  Entry content;
  SceneNames names;

  const SpatialNode& operator[](SpatialId id) const { return spaces[static_cast<std::size_t>(id)]; }
  const ClipNode& operator[](ClipChainId id) const { return clips[static_cast<std::size_t>(id)]; }
  std::span<const Entry> children(const Entry& branch) const {
    return std::span(entries).subspan(branch.index, branch.count);
  }
};

/// Whether a group with these effects is laid down as one picture, whatever its opacity is just now.
inline bool has_effects(const Effects& effects) {
  return effects.opacity.value < 1 || !effects.opacity.key.empty() || !effects.filters.empty() ||
         effects.blend_mode != BlendMode::normal || effects.isolate;
}

}  // namespace smalti::detail
