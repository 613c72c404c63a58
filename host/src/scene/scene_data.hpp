// One chunk of a scene: a spatial tree, clip chains, groups and primitives in the chunk's own coordinates,
// and a spatial index over them (see spatial_index.hpp). A chunk holds other chunks by reference, at an
// offset. It is immutable, so any number of scenes and threads share it.
#pragma once

#include <smalti/scene.hpp>

#include <limits>
#include <span>
#include <vector>

#include "base/affine.hpp"
#include "base/serial.hpp"
#include "display/display_chunk.hpp"

namespace smalti::detail {

/// The bounds of content that may be anywhere.
inline constexpr Rect unbounded{-1e15, -1e15, 2e15, 2e15};

constexpr bool is_unbounded(const Rect& bounds) {
  return !(bounds.width < 1e15 && bounds.height < 1e15);
}

struct SpatialNode {
  std::variant<ReferenceFrame, ScrollFrame, StickyFrame> frame;
  SpatialId parent = SpatialId::root;
  /// The nearest node, from this one up, that can move or that leaves its parent's plane.
  SpatialId anchor = SpatialId::root;
  Affine to_anchor;
  /// Whether the frames inside go on in 3D. Scroll and sticky frames inherit it.
  bool preserves_3d = false;
  /// For a scroll frame: it shares the offset of another with the same id.
  bool continued = false;
  std::uint32_t depth = 0;
};

struct ClipNode {
  Clip clip;
  SpatialId space = SpatialId::root;
  ClipChainId parent = ClipChainId::none;
};

using EntryIndex = std::uint32_t;
inline constexpr EntryIndex no_entry = std::numeric_limits<EntryIndex>::max();

/// A node of the spatial index.
struct Entry {
  enum class Kind : std::uint8_t { primitive, group, scrollbars, chunk, branch };

  /// In the space of `anchor`, with every property at its initial value. See ChunkView::bounds.
  Rect bounds;
  SpatialId anchor = SpatialId::root;
  Kind kind = Kind::branch;
  /// A transaction can change its bounds or its pixels.
  bool dynamic = false;
  /// Its bounds cover every offset of a scroll or sticky frame inside it, so they may be far too large.
  bool swept = false;
  /// In the array of its kind; for a branch, its first child.
  std::uint32_t index = 0;
  /// How many children a branch has.
  std::uint32_t count = 0;
  /// Set only where `dynamic` is.
  EntryIndex parent = no_entry;
};

struct PlacedPrimitive {
  /// Owned by the display list or the builder, which the Scene keeps alive.
  const Primitive* primitive = nullptr;
  Placement placement;
};

struct GroupNode {
  Group group;
  /// A branch.
  EntryIndex content = no_entry;
};

struct ScrollbarsNode {
  SpatialId scroll_frame = SpatialId::root;
  Scrollbars style;
};

/// How many primitives and groups a chunk has, with those of the chunks in it.
struct NodeCounts {
  std::uint32_t primitives = 0, groups = 0;

  friend constexpr NodeCounts operator+(NodeCounts a, NodeCounts b) {
    return {a.primitives + b.primitives, a.groups + b.groups};
  }
};

struct ChunkNode {
  const SceneData* chunk = nullptr;
  SpatialId space = SpatialId::root;
  /// Where the chunk's origin lies in `space`.
  Point offset;
  /// The nodes of the nested chunks before it, from which ExternalImageIds are numbered.
  NodeCounts nodes_before;
  EntryIndex entry = no_entry;
};

/// What a transaction can refer to.
enum class NameKind : std::uint8_t {
  transform,
  opacity,
  color,
  image,
  font_instance,
  scroll_frame,
  pipeline
};

struct NameRef {
  NameKind kind = NameKind::transform;
  std::string_view text;
  /// Of the kind and the text.
  std::uint64_t hash = 0;
};

/// One use of a name in a chunk.
struct Binding {
  NameRef name;
  /// The entry that depends on the name's value. `no_entry` in the row that only declares the name.
  EntryIndex entry = no_entry;
  /// In the row that declares a scroll frame: its node.
  SpatialId space = SpatialId::root;
};

struct SceneData {
  /// The first of each stands for the root space and for no clip.
  std::vector<SpatialNode> spaces{1};
  std::vector<ClipNode> clips{1};
  std::vector<PlacedPrimitive> primitives;
  std::vector<GroupNode> groups;
  std::vector<ScrollbarsNode> scrollbars;
  std::vector<ChunkNode> chunks;
  /// Children come before their parents. The last is the root: a branch whose anchor is the root space.
  std::vector<Entry> entries;
  /// Sorted by hash. Those of nested chunks are not here.
  std::vector<Binding> bindings;
  /// Owns the primitives that are not in the list from which it was translated.
  std::vector<std::shared_ptr<const void>> owners;

  std::uint64_t serial = next_serial();
  DeviceScales device_scales;
  NodeCounts nodes;
  /// The longest chain of chunks below it, and the deepest nesting of its groups or spaces, through them.
  std::uint32_t height = 0, nesting = 0;
  /// Whether it or a chunk in it has a binding, and whether one declares a scroll frame that is not
  /// continued.
  bool has_names = false, owns_scroll_frame = false;

  const SpatialNode& operator[](SpatialId id) const { return spaces[static_cast<std::size_t>(id)]; }
  const ClipNode& operator[](ClipChainId id) const { return clips[static_cast<std::size_t>(id)]; }
  NodeCounts own_nodes() const {
    return {static_cast<std::uint32_t>(primitives.size()), static_cast<std::uint32_t>(groups.size())};
  }
  const Entry& root() const { return entries.back(); }
  const Entry& content(const GroupNode& node) const { return entries[node.content]; }
  EntryIndex index_of(const Entry& entry) const { return static_cast<EntryIndex>(&entry - entries.data()); }
  std::span<const Entry> children(const Entry& branch) const {
    return std::span(entries).subspan(branch.index, branch.count);
  }
};

/// Whether a group with these effects is composited as one picture, whatever its opacity is just now.
inline bool has_effects(const Effects& effects) {
  return effects.opacity.value < 1 || !effects.opacity.key.empty() || !effects.filters.empty() ||
         effects.blend_mode != BlendMode::normal || effects.isolate;
}

}  // namespace smalti::detail
