// Resolves a scene's spatial nodes against one surface, each on first need, so that a frame pays only for
// the nodes that it visits.
#pragma once

#include <deque>
#include <vector>

#include "frame/space/pixel_space.hpp"
#include "frame/space/projection.hpp"
#include "scene/snapshot.hpp"

namespace smalti::detail {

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
  /// The viewport of the nearest scroll frame, in this space. Sticky frames hold on to it.
  Rect scrollport;

  Kind kind = Kind::collapsed;
  /// What `world` does to the node's plane.
  Homography plane;
  /// The same in two forms, for an affine space only.
  Affine affine;
  PixelSpace pixels;

  Space() = default;
  Space(const Transform& to_surface, Point whole_shift, const Rect& viewport);

  /// With the shift.
  Homography to_surface() const { return Homography::from(Affine::translation(shift)) * plane; }
  bool is_back_facing() const;
  /// How near the viewer the plane is at each point of the surface, before the shift.
  Linear nearness() const;
  /// This space moved by a logical offset, which snaps to pixels where boxes do.
  Space moved(Point by) const;
};

class Spaces {
 public:
  /// For a pipeline whose root lies in `base`.
  void reset(const Snapshot& snapshot, const Pipeline& pipeline, const Space& base);
  /// For a surface of its own, on which the node `root` of `outer` is upright at a scale.
  void reset(Spaces& outer, SpatialId root, double scale);

  /// The reference lasts until the next reset.
  const Space& operator[](SpatialId id) {
    const Slot& slot = slots_[static_cast<std::size_t>(id)];
    return slot.generation == generation_ ? *slot.space : remember(id, resolve(id));
  }

  const Snapshot& snapshot() const { return *snapshot_; }
  const Pipeline& pipeline() const { return *pipeline_; }
  const SceneData& scene() const { return pipeline_->scene.data(); }
  /// The scroll frames that have been resolved since the last reset.
  std::span<const SpatialId> scroll_frames() const { return scroll_frames_; }

 private:
  struct Slot {
    std::uint64_t generation = 0;
    const Space* space = nullptr;
  };

  void start(const Snapshot& snapshot, const Pipeline& pipeline, SpatialId root, const Space& base);
  const Space& remember(SpatialId id, const Space& space);
  Space resolve(SpatialId id);
  bool descends_from_root(SpatialId id) const;

  const Snapshot* snapshot_ = nullptr;
  const Pipeline* pipeline_ = nullptr;
  Spaces* outer_ = nullptr;
  SpatialId root_ = SpatialId::root;
  /// A slot of an earlier generation is empty, which makes a reset cost nothing.
  std::uint64_t generation_ = 0;
  std::vector<Slot> slots_;
  std::deque<Space> storage_;
  std::size_t used_ = 0;
  std::vector<SpatialId> scroll_frames_;
};

/// The space of a pipeline's root when it fills the view, or when a view item in `outer` shows it.
Space root_space(const Snapshot& snapshot);
Space view_space(const Space& outer, const Rect& view);

}  // namespace smalti::detail
