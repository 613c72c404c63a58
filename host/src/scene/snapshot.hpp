#pragma once

#include <smalti/shared.hpp>

#include <map>
#include <memory>
#include <variant>

#include "scene/scene_data.hpp"

namespace smalti::detail {

struct Pipeline {
  Scene scene;
  std::uint64_t epoch = 0;
  /// Those that transactions have set. They outlast a new scene that has frames of the same ids.
  Shared<std::map<ScrollId, Point>> scroll_offsets;

  /// Clamped to the frame's content.
  Point scroll_offset(const ScrollFrame& frame) const {
    const auto set = scroll_offsets->find(frame.id);
    return clamp_scroll(frame, set == scroll_offsets->end() ? frame.offset : set->second);
  }
  /// The range of offsets: from the origin to the far corner. It always holds 0.
  static Rect scroll_range(const ScrollFrame& frame) {
    return Rect::from_edges(std::min(0.0, frame.content.x - frame.viewport.x),
                            std::min(0.0, frame.content.y - frame.viewport.y),
                            std::max(0.0, frame.content.right() - frame.viewport.right()),
                            std::max(0.0, frame.content.bottom() - frame.viewport.bottom()));
  }
  static Point clamp_scroll(const ScrollFrame& frame, Point offset) {
    const Rect range = scroll_range(frame);
    return {std::clamp(offset.x, range.x, range.right()), std::clamp(offset.y, range.y, range.bottom())};
  }
};

struct SizedFont {
  Font font;
  double size = 0;
};

/// All that a frame or a hit test is made from. Once shared between threads it does not change.
struct Snapshot {
  Shared<std::map<PipelineId, Pipeline>> pipelines;
  Shared<std::map<ImageKey, ImageRef>> images;
  Shared<std::map<FontKey, Font>> fonts;
  Shared<std::map<FontInstanceKey, SizedFont>> font_instances;
  Shared<std::map<PropertyKey, Transform>> transforms;
  Shared<std::map<PropertyKey, float>> opacities;
  Shared<std::map<PropertyKey, Color>> colors;
  PipelineId root;
  PixelSize size;
  double scale = 1;
  Color background = transparent;

  /// Null if it has no scene yet.
  const Pipeline* pipeline(const PipelineId& id) const {
    const auto found = pipelines->find(id);
    return found == pipelines->end() ? nullptr : &found->second;
  }
  const Transform& current(const Bindable<Transform>& bound) const {
    return look_up(*transforms, bound.key, bound.value);
  }
  float current(const Bindable<float>& bound) const { return look_up(*opacities, bound.key, bound.value); }
  Color current(const PropertyKey& key, Color initial) const { return look_up(*colors, key, initial); }

 private:
  template <class T>
  static const T& look_up(const std::map<PropertyKey, T>& values, const PropertyKey& key, const T& initial) {
    const auto found = key.empty() ? values.end() : values.find(key);
    return found == values.end() ? initial
                                 : found->second;  // NOLINT(bugprone-return-const-ref-from-parameter)
  }
};

}  // namespace smalti::detail
