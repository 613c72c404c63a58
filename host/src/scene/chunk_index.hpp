// A pipeline's index over the chunks of its scene: which of them use each name, where each is nested, and the
// current bounds and versions of their dynamic entries.
//
// Chunks are immutable and shared, so they have no parent pointers and cannot hold a document's values. The
// index holds both beside them, in persistent maps, so a transaction edits a copy at a cost of O(log n) for
// each change. Only chunks that have names are in it.
//
// - A new scene is reconciled with the old one. A chunk that is in both is not entered, so the cost is that
// of
//   the chunks that came and went.
// - When a name's value changes, the entries that depend on it and their ancestors, through the chunks that
//   nest them, get a new version and, for a transform, new bounds. That is a BVH refit, from the leaves up.
#pragma once

#include <set>
#include <tuple>

#include "scene/spatial_index.hpp"

namespace smalti::detail {

/// What a new scene changed. The names point into the two scenes.
struct SceneDelta {
  /// The names of the chunks that came, and of those that went. Other chunks may use them too.
  std::vector<NameRef> added, removed;
  /// Whether the set of pipelines that the scene shows is another.
  bool views_changed = false;
};

struct FoundScrollFrame {
  const ScrollFrame* frame = nullptr;
  /// From its chunk's coordinates to the scene's.
  Point offset;
};

class ChunkIndex {
 public:
  /// The old root must still be alive, and the new one must outlive the index and its copies. A null root
  /// empties the index. It fails if two scroll frames have one id, and the index is then of no use.
  Result<SceneDelta> set_root(const SceneData* root, const TransformValues& transforms);
  /// Takes in that the names have new values.
  void invalidate(std::span<const NameRef> names, const TransformValues& transforms);

  bool uses(const NameRef& name) const;
  std::optional<FoundScrollFrame> find_scroll_frame(const ScrollId& id) const;
  /// The pipelines that the scene has views of, each with the number of chunks that have one.
  const PersistentMap<PipelineId, std::uint32_t>& views() const { return views_; }
  ChunkView root() const { return ChunkView(*root_, &mounts_); }

 private:
  /// Ordered so that every entry comes before its ancestors.
  using StaleEntries = std::set<std::tuple<std::uint32_t, const SceneData*, EntryIndex>>;
  struct Reconciliation;
  /// The chunks that use a name. Nearly always there is one, which then costs no set.
  struct Users {
    const SceneData* first = nullptr;
    PersistentSet<const SceneData*> others;
  };

  void mount(const SceneData& chunk, Reconciliation& work);
  void unmount(const SceneData& chunk, Reconciliation& work);
  void add_use(ChunkUse use, Reconciliation& work);
  void remove_use(ChunkUse use, Reconciliation& work);
  void add_user(const NameRef& name, const SceneData& chunk);
  void remove_user(const NameRef& name, const SceneData& chunk);
  Result<> check_scroll_ids(const Reconciliation& work) const;
  void refit(StaleEntries stale, const TransformValues* transforms);
  template <class Visit>
  void for_each_binding(const NameRef& name, const Visit& visit) const;

  const SceneData* root_ = nullptr;
  Mounts mounts_;
  /// By the hash of a name: the nested chunks that use it. The root's own table is searched directly, so that
  /// a flat list costs nothing here.
  PersistentMap<std::uint64_t, Users> users_;
  PersistentMap<PipelineId, std::uint32_t> views_;
};

}  // namespace smalti::detail
