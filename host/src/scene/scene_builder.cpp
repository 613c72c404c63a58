#include <smalti/scene.hpp>

#include <deque>

#include "scene/scene_draft.hpp"

namespace smalti {

struct detail::SceneBuilderState {
  SceneDraft draft;
  /// A deque, because the draft points to them.
  std::shared_ptr<std::deque<Primitive>> primitives = std::make_shared<std::deque<Primitive>>();
};

SceneBuilder::SceneBuilder() : state_(std::make_unique<detail::SceneBuilderState>()) {}
SceneBuilder::SceneBuilder(SceneBuilder&&) noexcept = default;
SceneBuilder& SceneBuilder::operator=(SceneBuilder&&) noexcept = default;
SceneBuilder::~SceneBuilder() = default;

SpatialId SceneBuilder::add_reference_frame(SpatialId parent, ReferenceFrame frame) {
  return state_->draft.add_reference_frame(parent, std::move(frame));
}

SpatialId SceneBuilder::add_scroll_frame(SpatialId parent, ScrollFrame frame) {
  return state_->draft.add_scroll_frame(parent, std::move(frame), false);
}

SpatialId SceneBuilder::add_sticky_frame(SpatialId parent, const StickyFrame& frame) {
  return state_->draft.add_sticky_frame(parent, frame);
}

ClipChainId SceneBuilder::add_clip(SpatialId space, Clip clip, ClipChainId parent) {
  return state_->draft.add_clip(space, std::move(clip), parent);
}

void SceneBuilder::push_group(Group group) {
  state_->draft.push_group(std::move(group));
}

void SceneBuilder::pop_group() {
  state_->draft.pop_group();
}

void SceneBuilder::add(Primitive primitive, Placement placement) {
  if (error() != nullptr) return;
  state_->draft.add_primitive(state_->primitives->emplace_back(std::move(primitive)), placement);
}

void SceneBuilder::add_scrollbars(SpatialId scroll_frame, Scrollbars scrollbars) {
  state_->draft.add_scrollbars(scroll_frame, std::move(scrollbars));
}

void SceneBuilder::reserve(std::size_t primitive_count) {
  state_->draft.reserve(primitive_count, 0);
}

const Error* SceneBuilder::error() const {
  return state_->draft.error();
}

Result<Scene> SceneBuilder::build() && {
  state_->draft.retain(state_->primitives);
  return std::move(state_->draft).finish().map([](auto data) { return Scene(std::move(data)); });
}

}  // namespace smalti
