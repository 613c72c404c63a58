// The level below the display list: spaces and clips that are named, and can be combined freely.
#pragma once

#include <smalti/display_list.hpp>
#include <smalti/result.hpp>

#include <cstdint>
#include <memory>
#include <string>

namespace smalti {

namespace detail {
struct SceneData;
struct SceneBuilderState;
}  // namespace detail

/// A node of the spatial tree: a coordinate space.
enum class SpatialId : std::uint32_t { root = 0 };
/// A clip, with those that it was chained to.
enum class ClipChainId : std::uint32_t { none = 0 };

struct ReferenceFrame {
  /// From the new space to its parent's.
  Bindable<Transform> transform;
  /// The transform's origin.
  Point origin;
  /// Lets the frames inside go on in 3D, instead of being flattened into this one's plane.
  bool preserve_3d = false;
};

struct Placement {
  SpatialId space = SpatialId::root;
  ClipChainId clips = ClipChainId::none;
  bool backface_visible = true;
};

/// Items that are clipped and given effects together. A group that changes nothing costs nothing.
struct Group {
  Effects effects;
  /// The space is the one in which filters are measured.
  Placement placement;
  /// Sorts the items by depth, with those of any such group directly inside. Only a group with no effects
  /// can share its 3D space with its parent.
  bool preserve_3d = false;
};

/// What to paint, indexed for finding the visible part. It never changes, and a copy shares its data.
class SMALTI_API Scene {
 public:
  explicit Scene(std::shared_ptr<const detail::SceneData> data) : data_(std::move(data)) {}

  const detail::SceneData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::SceneData> data_;
};

/// After an error, such as a NaN or an id that this builder did not give out, later calls do nothing, and
/// `build` reports it.
class SMALTI_API SceneBuilder {
 public:
  SceneBuilder();
  SceneBuilder(SceneBuilder&&) noexcept;
  SceneBuilder& operator=(SceneBuilder&&) noexcept;
  ~SceneBuilder();

  SpatialId add_reference_frame(SpatialId parent, ReferenceFrame frame);
  /// It only moves its content. To clip it, add a clip in `parent`.
  SpatialId add_scroll_frame(SpatialId parent, ScrollFrame frame);
  SpatialId add_sticky_frame(SpatialId parent, const StickyFrame& frame);
  ClipChainId add_clip(SpatialId space, Clip clip, ClipChainId parent = ClipChainId::none);

  void push_group(Group group);
  void pop_group();
  void add(Primitive primitive, Placement placement = {});
  /// They lie in the parent space of the scroll frame.
  void add_scrollbars(SpatialId scroll_frame, Scrollbars scrollbars);

  /// Makes room for this many primitives.
  void reserve(std::size_t primitive_count);
  /// The first error so far, or null.
  const Error* error() const;
  Result<Scene> build() &&;

 private:
  std::unique_ptr<detail::SceneBuilderState> state_;
};

/// An error names the item at fault by its kind and its index in `items()`. [thread-safe]
SMALTI_API Result<Scene> translate(const DisplayList& list);

/// The scene as an indented tree, for people to read.
SMALTI_API std::string describe(const Scene& scene);

}  // namespace smalti
