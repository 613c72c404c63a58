// Resolves a chunk's spatial nodes against one surface, each on first need, so that a frame pays only for
// the nodes that it visits.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "frame/space/pixel_space.hpp"
#include "frame/space/projection.hpp"
#include "scene/snapshot.hpp"

namespace smalti::detail {

/// How far outside an entry's bounds its pixels may lie: edges, scroll offsets and a blur's extent are each
/// rounded to pixels, and a hairline is widened to one.
inline constexpr double snapping_margin = 3;

/// Where a spatial node is just now.
struct Space {
  enum class Kind {
    /// Edge-on, behind the viewer, or scaled to nothing.
    collapsed,
    affine,
    projective,
  };

  /// To the surface, but for `shift`.
  Transform world;
  /// Whole pixels, added last.
  Point shift;
  /// The viewport of the nearest scroll frame, in this space. Sticky frames are placed against it.
  Rect scrollport;
  /// Where this chunk's (0, 0) lies in the pipeline's coordinates. With it, a nested list is rounded as the
  /// same items are in a flat one.
  Point chunk_origin;

  Kind kind = Kind::collapsed;
  /// What `world` does to the node's plane.
  Homography plane;
  /// The same in two forms, for an affine space only.
  Affine affine;
  PixelSpace pixels;

  Space() = default;
  Space(const Transform& to_surface, Point whole_shift, const Rect& viewport, Point origin = {});

  /// With the shift.
  Homography to_surface() const { return Homography::from(Affine::translation(shift)) * plane; }
  bool is_back_facing() const;
  /// The plane's z at each point of the surface, before the shift. Greater is nearer the viewer.
  Linear depth() const;
  /// This space moved by a logical offset, which snaps to pixels where boxes do.
  Space moved(Point by) const;
  /// The same space, for a chunk that is nested at `offset`. Nothing snaps.
  Space rebased(Point offset) const;
};

class Spaces {
 public:
  /// For a chunk of a pipeline, whose root lies in `base`.
  void reset(const Snapshot& snapshot, const Pipeline& pipeline, const ChunkView& chunk, const Space& base);
  /// For a chunk that is nested in that of `outer`.
  void reset(Spaces& outer, const ChunkNode& node);
  /// For a surface of its own, on which the node `root` of `outer` lies flat at a scale.
  void reset(Spaces& outer, SpatialId root, double scale);

  /// The reference lasts until the next reset.
  const Space& operator[](SpatialId id) { return find(id).space; }
  /// Equal hashes mean equal spaces.
  std::uint64_t hash(SpatialId id);

  const Snapshot& snapshot() const { return *snapshot_; }
  const Pipeline& pipeline() const { return *pipeline_; }
  const ChunkView& chunk() const { return *chunk_; }
  const SceneData& scene() const { return chunk_->scene(); }
  /// The scroll frames that have been resolved since the last reset.
  std::span<const SpatialId> scroll_frames() const { return scroll_frames_; }

 private:
  struct Resolved {
    SpatialId id = SpatialId::root;
    Space space;
    /// 0 until it is asked for.
    std::uint64_t hash = 0;
  };
  struct Slot {
    std::uint64_t generation = 0;
    Resolved* resolved = nullptr;
  };

  Resolved& find(SpatialId id) {
    if (last_->id != id) {
      const Slot& slot = slot_of(id);
      last_ = slot.generation == generation_ ? slot.resolved : &insert(id, resolve(id));
    }
    return *last_;
  }
  /// The slot that has the id, or the empty one where it belongs.
  Slot& slot_of(SpatialId id);
  Resolved& insert(SpatialId id, const Space& space);
  void start(const Snapshot& snapshot, const Pipeline& pipeline, const ChunkView& chunk, SpatialId root,
             const Space& base);
  Space resolve(SpatialId id);
  bool descends_from_root(SpatialId id) const;

  const Snapshot* snapshot_ = nullptr;
  const Pipeline* pipeline_ = nullptr;
  std::optional<ChunkView> chunk_;
  Spaces* outer_ = nullptr;
  SpatialId root_ = SpatialId::root;
  /// An open-addressed hash table, at most half full. A slot of an earlier generation is empty, so neither a
  /// reset nor a lookup costs more in a chunk with more nodes.
  std::vector<Slot> slots_{8};
  std::uint64_t generation_ = 0;
  std::deque<Resolved> storage_;
  std::size_t used_ = 0;
  Resolved* last_ = nullptr;
  std::vector<SpatialId> scroll_frames_;
};

/// One Spaces for each level of chunks, views and projected layers that a walk is inside.
class SpacesStack {
 public:
  Spaces& operator[](std::size_t level) {
    while (level >= levels_.size()) levels_.emplace_back();
    return levels_[level];
  }

 private:
  std::deque<Spaces> levels_;
};

/// The space of a pipeline's root when it fills the view, or when a view item in `outer` shows it.
Space root_space(const Snapshot& snapshot);
Space view_space(const Space& outer, const Rect& view);

}  // namespace smalti::detail
