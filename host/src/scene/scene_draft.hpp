#pragma once

#include <set>

#include "scene/scene_data.hpp"

namespace smalti::detail {

/// Builds one chunk, and validates what goes into it. After the first error, every call does nothing. Its
/// functions are those of SceneBuilder, but that it holds primitives by reference, and can nest chunks.
class SceneDraft {
 public:
  SpatialId add_reference_frame(SpatialId parent, ReferenceFrame frame);
  /// `continued` is as in ScrollContainer.
  SpatialId add_scroll_frame(SpatialId parent, ScrollFrame frame, bool continued);
  SpatialId add_sticky_frame(SpatialId parent, const StickyFrame& frame);
  ClipChainId add_clip(SpatialId space, Clip clip, ClipChainId parent);

  void push_group(Group group);
  void pop_group();
  /// The primitive or the chunk must outlive the result.
  void add_primitive(const Primitive& primitive, Placement placement);
  void add_chunk(const SceneData& chunk, SpatialId space, Point offset);
  void add_scrollbars(SpatialId scroll_frame, Scrollbars scrollbars);

  /// The result keeps `owner` alive.
  void retain(std::shared_ptr<const void> owner) { scene_.owners.push_back(std::move(owner)); }
  void set_device_scales(DeviceScales scales) { scene_.device_scales = scales; }
  void reserve(std::size_t primitives, std::size_t chunks);
  const Error* error() const { return error_ ? &*error_ : nullptr; }
  Result<std::shared_ptr<const SceneData>> finish() &&;

 private:
  struct OpenGroup {
    Group group;
    std::size_t first_entry = 0;
  };

  /// Whether building may go on. If the condition is the first to fail, its message is kept.
  bool require(bool condition, std::string_view subject, std::string_view problem,
               ErrorCode code = ErrorCode::invalid_argument);
  template <class T>
  bool validate(std::string_view subject, const T& value, Placement placement);
  bool validate_depth(std::string_view subject, std::size_t depth);
  template <class Frame>
  SpatialId add_space(std::string_view subject, SpatialId parent, Frame frame);

  SceneData scene_;
  /// The entries of the groups that are still open, outermost first.
  std::vector<Entry> open_entries_;
  std::vector<OpenGroup> open_groups_;
  std::set<ScrollId> scroll_ids_;
  std::optional<Error> error_;
};

}  // namespace smalti::detail
