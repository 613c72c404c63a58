#pragma once

#include "scene/chunk_index.hpp"
#include "scene/scrolling.hpp"

namespace smalti::detail {

struct Pipeline {
  Scene scene;
  std::uint64_t epoch = 0;
  /// Over `scene`.
  ChunkIndex index;
  /// Those that transactions have set. They outlast a new scene that has frames of the same ids.
  PersistentMap<ScrollId, Point> scroll_offsets;
  /// The boxes' device scale and the viewport's, when the last warning said that they differ.
  std::pair<double, double> warned_scales;

  /// Clamped to the frame's content.
  Point scroll_offset(const ScrollFrame& frame) const {
    const Point* set = scroll_offsets.find(frame.id);
    return clamp_scroll(frame, set != nullptr ? *set : frame.offset);
  }
};

struct SizedFont {
  Font font;
  double size = 0;
};

/// All that a frame or a hit test is made from. A copy costs O(1). Once shared between threads it is
/// immutable.
struct Snapshot {
  PersistentMap<PipelineId, Pipeline> pipelines;
  PersistentMap<ImageKey, ImageRef> images;
  PersistentMap<FontKey, Font> fonts;
  PersistentMap<FontInstanceKey, SizedFont> font_instances;
  TransformValues transforms;
  PersistentMap<PropertyKey, float> opacities;
  PersistentMap<PropertyKey, Color> colors;
  PipelineId root;
  bool has_viewport = false;
  PixelSize size;
  double scale = 1;
  Color background = transparent;

  Transform current(const Bindable<Transform>& property) const { return current_value(transforms, property); }
  float current(const Bindable<float>& property) const { return current_value(opacities, property); }
  Color current(const PropertyKey& key, Color initial) const {
    const Color* value = colors.find(key);
    return value != nullptr ? *value : initial;
  }
};

}  // namespace smalti::detail
