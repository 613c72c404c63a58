// The spatial index is a bounding volume hierarchy (BVH) in paint order: the entries of each group are
// gathered 16 at a time into branches. A walk culls whole branches and meets the rest back to front, with no
// sort. It suits documents, whose neighbours in paint order are neighbours on the page; items scattered at
// random cost one rectangle test each. With 16 children a million items are five levels deep, and a level is
// a few cache lines.
//
// Bounds are kept in the space of an anchor, the nearest spatial node that can move. A branch takes the
// lowest anchor that its children have in common, and maps their bounds up to it:
//
// - through a scroll or sticky frame by sweeping them over every offset that the frame can take, so
//   scrolling changes no bounds;
// - through a transform by its current value. When a transaction changes that, the entries on the path to the
//   root are refitted (see chunk_index.hpp), so culling and hit tests never fall back to a scan.
//
// Only content that crosses the eye's plane, or that stays in 3D above the branch, is unbounded.
#pragma once

#include "scene/chunk_view.hpp"

namespace smalti::detail {

using TransformValues = PersistentMap<PropertyKey, Transform>;

/// The value that a transaction gave the property, or else its initial one.
template <class T>
T current_value(const PersistentMap<PropertyKey, T>& values, const Bindable<T>& property) {
  const T* value = property.key.empty() ? nullptr : values.find(property.key);
  return value != nullptr ? *value : property.value;
}

/// The entry for the element `index` of the array of that kind.
Entry make_entry(const SceneData& scene, Entry::Kind kind, std::uint32_t index);

/// Stores the entries in the scene, in order, under one branch, and returns that branch's index. The root
/// branch is anchored in the root space.
EntryIndex add_branch(SceneData& scene, std::span<const Entry> entries, bool is_root);

/// An entry's bounds, from the current bounds of its children and the current transforms.
Rect fit_bounds(const ChunkView& chunk, const Entry& entry, const TransformValues& transforms);

/// The transform within the plane z = 0, if it keeps that plane and has no perspective in it.
std::optional<Affine> planar_part(const Transform& transform);

}  // namespace smalti::detail
