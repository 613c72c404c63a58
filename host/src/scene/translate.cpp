// Drives a SceneBuilder from a display list. Every scope that clips becomes a group, so that its edge is
// anti-aliased once, and not once for each item that touches it.
#include <smalti/scene.hpp>

#include <fmt/core.h>

#include <map>

#include "display/item_names.hpp"
#include "scene/scene_data.hpp"

namespace smalti {
namespace {

class Translator {
 public:
  Result<Scene> translate(const DisplayList& list) && {
    const auto items = list.items();
    builder_.reserve(items.size());
    for (index_ = 0; index_ < items.size(); ++index_) {
      if (std::holds_alternative<Pop>(items[index_]) && scopes_.size() == 1) {
        return fault(index_, {.message = "a pop has no push before it"});
      }
      std::visit([this](const auto& item) { take(item); }, items[index_]);
      if (const Error* error = builder_.error()) return fault(index_, *error);
    }
    if (scopes_.size() > 1) {
      const Scope& open = scopes_.back();
      return fault(open.index, {.message = fmt::format("{} is never popped", detail::name_of(*open.push))});
    }
    return std::move(builder_).build();
  }

 private:
  struct Scope {
    SpatialId space = SpatialId::root;
    bool in_3d = false;
    bool has_group = false;
    const Push* push = nullptr;
    std::size_t index = 0;
  };

  static Result<Scene> fault(std::size_t index, const Error& error) {
    return failure(error.code, fmt::format("display list item {}: {}", index, error.message));
  }

  void take(const Primitive& primitive) { builder_.add(primitive, {scopes_.back().space}); }

  void take(const std::shared_ptr<const Push>& push) {
    Scope scope{scopes_.back().space, scopes_.back().in_3d, false, push.get(), index_};
    std::visit([&](const auto& kind) { open(kind, scope); }, *push);
    scopes_.push_back(scope);
  }

  void take(Pop /*pop*/) {
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    if (const auto* container = std::get_if<ScrollContainer>(scope.push);
        container && container->scrollbars) {
      builder_.add_scrollbars(scope.space, *container->scrollbars);
    }
    if (scope.has_group) builder_.pop_group();
  }

  void open(const Clip& clip, Scope& scope) {
    builder_.push_group({.placement = {scope.space, builder_.add_clip(scope.space, clip)}});
    scope.has_group = true;
  }

  void open(const StackingContext& context, Scope& scope) {
    const bool preserves =
        context.preserve_3d && context.clips.empty() && !detail::has_effects(context.effects);
    if (context.transform || preserves != scope.in_3d) {
      scope.space = builder_.add_reference_frame(
          scope.space, {context.transform.value_or(Transform{}), context.origin, preserves});
    }
    ClipChainId clips = ClipChainId::none;
    for (const Clip& clip : context.clips) clips = builder_.add_clip(scope.space, clip, clips);
    builder_.push_group({context.effects, {scope.space, clips, context.backface_visible}, preserves});
    scope.in_3d = preserves;
    scope.has_group = true;
  }

  void open(const Perspective& perspective, Scope& scope) {
    scope.space = builder_.add_reference_frame(
        scope.space, {Transform::perspective(perspective.distance), perspective.origin, true});
    scope.in_3d = true;
  }

  void open(const ScrollContainer& container, Scope& scope) {
    const ScrollFrame& frame = container.frame;
    open(Clip(BoxClip{{frame.viewport, container.radii}}), scope);
    const auto earlier = scroll_frames_.find(frame.id);
    if (container.continued && earlier != scroll_frames_.end()) {
      scope.space = earlier->second;
      return;
    }
    scope.space = builder_.add_scroll_frame(scope.space, frame);
    if (!frame.id.empty()) scroll_frames_.emplace(frame.id, scope.space);
  }

  void open(const StickyFrame& frame, Scope& scope) {
    scope.space = builder_.add_sticky_frame(scope.space, frame);
  }

  SceneBuilder builder_;
  std::vector<Scope> scopes_{1};
  std::map<ScrollId, SpatialId> scroll_frames_;
  std::size_t index_ = 0;
};

}  // namespace

Result<Scene> translate(const DisplayList& list) {
  return Translator().translate(list);
}

}  // namespace smalti
