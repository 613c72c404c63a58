// A chunk as one document has it just now.
#pragma once

#include "base/persistent_map.hpp"
#include "scene/scene_data.hpp"

namespace smalti::detail {

/// What transactions have made of a dynamic entry.
struct LiveEntry {
  Rect bounds;
  /// Changes whenever something that the entry depends on does.
  std::uint64_t version = 0;
};

/// A place where a chunk is nested: `parent->chunks[node]`.
struct ChunkUse {
  const SceneData* parent = nullptr;
  std::uint64_t node = 0;

  friend bool operator==(ChunkUse, ChunkUse) = default;
};

/// A pipeline's state for one chunk that has names. It does not depend on where the chunk is nested.
struct Mount {
  /// Of the dynamic entries that `entries` lacks.
  std::uint64_t version = 0;
  PersistentMap<EntryIndex, LiveEntry> entries;
  PersistentSet<ChunkUse> uses;
};

using Mounts = PersistentMap<const SceneData*, Mount>;

class ChunkView {
 public:
  /// Without `mounts`, every property has its initial value. The view is valid until they are edited.
  explicit ChunkView(const SceneData& scene, const Mounts* mounts = nullptr)
      : scene_(&scene), mounts_(mounts), mount_(mounts && scene.has_names ? mounts->find(&scene) : nullptr) {}

  const SceneData& scene() const { return *scene_; }
  ChunkView nested(const ChunkNode& node) const { return ChunkView(*node.chunk, mounts_); }

  /// In the space of the entry's anchor.
  const Rect& bounds(const Entry& entry) const {
    const LiveEntry* live = find(entry);
    return live != nullptr ? live->bounds : entry.bounds;
  }
  /// In equal spaces, an entry paints the same for as long as this stays the same, views and callbacks apart.
  std::uint64_t version(const Entry& entry) const {
    if (!entry.dynamic || mount_ == nullptr) return 0;
    const LiveEntry* live = find(entry);
    return live != nullptr ? live->version : mount_->version;
  }

 private:
  const LiveEntry* find(const Entry& entry) const {
    return entry.dynamic && mount_ != nullptr ? mount_->entries.find(scene_->index_of(entry)) : nullptr;
  }

  const SceneData* scene_;
  const Mounts* mounts_;
  const Mount* mount_;
};

}  // namespace smalti::detail
