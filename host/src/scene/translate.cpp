// Turns each chunk of a display list into a chunk of a scene, once: the result is kept with the list's chunk.
// Every scope that clips becomes a group, so that its edge is anti-aliased once, and not once for each item
// that touches it.
#include "scene/translate.hpp"

#include <fmt/format.h>

#include <map>

#include "base/out_of_memory.hpp"
#include "display/display_chunk.hpp"
#include "display/item_names.hpp"
#include "scene/chunk_index.hpp"
#include "scene/scene_draft.hpp"

namespace smalti {
namespace detail {
namespace {

struct ItemError {
  /// Among the flat items.
  std::uint64_t index = 0;
  Error error;
};

tl::expected<const SceneData*, ItemError> translate_chunk(const DisplayChunk& chunk);

bool starts_with_backdrop(const DisplayChunk& chunk) {
  bool found = false;
  chunk.for_each(
      [&](const DisplayList::Item& item) {
        const auto* primitive = std::get_if<Primitive>(&item);
        found = primitive != nullptr && std::holds_alternative<BackdropFilter>(*primitive);
        return std::holds_alternative<std::shared_ptr<const Push>>(item);
      },
      [&](const NestedList& nested) {
        found = starts_with_backdrop(nested.list.chunk());
        return false;
      });
  return found;
}

class Translator {
 public:
  /// Null after an error.
  std::shared_ptr<const SceneData> translate(const DisplayChunk& chunk) {
    draft_.reserve(chunk.items.size(), chunk.nested.size());
    draft_.set_device_scales(chunk.device_scales);
    poll_deadline();
    return add_list(chunk) ? *std::move(draft_).finish() : nullptr;
  }

  const ItemError& error() const { return error_; }

 private:
  struct Scope {
    SpatialId space = SpatialId::root;
    bool in_3d = false;
    bool has_group = false;
    const Push* push = nullptr;
    std::uint64_t index = 0;
  };

  bool fail(std::uint64_t index, Error error) {
    error_ = {index, std::move(error)};
    return false;
  }

  /// Moves past `count` items, if the draft took them.
  bool advance(std::uint64_t count) {
    poll_();
    if (draft_.error() != nullptr) return fail(index_, *draft_.error());
    index_ += count;
    return true;
  }

  bool add_list(const DisplayChunk& chunk) {
    const std::size_t depth = scopes_.size();
    const bool whole = chunk.for_each(
        [&](const DisplayList::Item& item) {
          if (std::holds_alternative<Pop>(item) && scopes_.size() == depth)
            return fail(index_, {.message = "a pop has no push before it"});
          std::visit([this](const auto& kind) { add(kind); }, item);
          return advance(1);
        },
        [&](const NestedList& nested) { return add_nested(nested); });
    if (!whole || scopes_.size() == depth) return whole;
    const Scope& open = scopes_.back();
    return fail(open.index, {.message = fmt::format("{} is never popped", name_of(*open.push))});
  }

  /// A chunk is flat and self-contained. The planes of a 3D context are not, and neither is a backdrop filter
  /// that starts a group, which may look past it. Such a list is copied in.
  bool add_nested(const NestedList& nested) {
    if (scopes_.back().in_3d || (at_scope_start_ && starts_with_backdrop(nested.list.chunk()))) {
      const auto copy = std::make_shared<const DisplayList>(DisplayList().append(nested.list, nested.offset));
      draft_.retain(copy);
      return add_list(copy->chunk());
    }
    const auto chunk = translate_chunk(nested.list.chunk());
    if (!chunk) return fail(index_ + chunk.error().index, chunk.error().error);
    draft_.add_chunk(**chunk, scopes_.back().space, nested.offset);
    at_scope_start_ = false;
    return advance(nested.list.chunk().flat_size());
  }

  void add(const Primitive& primitive) {
    draft_.add_primitive(primitive, {scopes_.back().space});
    at_scope_start_ = false;
  }

  void add(const std::shared_ptr<const Push>& push) {
    Scope scope{scopes_.back().space, scopes_.back().in_3d, false, push.get(), index_};
    std::visit([&](const auto& kind) { open(kind, scope); }, *push);
    scopes_.push_back(scope);
    at_scope_start_ = true;
  }

  void add(Pop /*pop*/) {
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    const auto* container = std::get_if<ScrollContainer>(scope.push);
    if (container != nullptr && container->scrollbars)
      draft_.add_scrollbars(scope.space, *container->scrollbars);
    if (scope.has_group) draft_.pop_group();
    at_scope_start_ = false;
  }

  void open(const Clip& clip, Scope& scope) {
    draft_.push_group({.placement = {scope.space, draft_.add_clip(scope.space, clip, ClipChainId::none)}});
    scope.has_group = true;
  }

  void open(const StackingContext& context, Scope& scope) {
    const bool preserves = context.preserve_3d && context.clips.empty() && !has_effects(context.effects);
    if (context.transform || preserves != scope.in_3d) {
      scope.space = draft_.add_reference_frame(
          scope.space, {context.transform.value_or(Transform{}), context.origin, preserves});
    }
    ClipChainId clips = ClipChainId::none;
    for (const Clip& clip : context.clips) clips = draft_.add_clip(scope.space, clip, clips);
    draft_.push_group({context.effects, {scope.space, clips, context.backface_visible}, preserves});
    scope.in_3d = preserves;
    scope.has_group = true;
  }

  void open(const Perspective& perspective, Scope& scope) {
    scope.space = draft_.add_reference_frame(
        scope.space, {Transform::perspective(perspective.distance), perspective.origin, true});
    scope.in_3d = true;
  }

  /// A continued part takes the node of an earlier part in this chunk. Otherwise the two share only an
  /// offset.
  void open(const ScrollContainer& container, Scope& scope) {
    const ScrollFrame& frame = container.frame;
    if (container.hit_id) {
      const auto area = std::make_shared<const Primitive>(
          HitArea{{frame.viewport, container.radii}, {*container.hit_id, HitTag::scroll_container}});
      draft_.retain(area);
      draft_.add_primitive(*area, {scope.space});
    }
    open(Clip(BoxClip{{frame.viewport, container.radii}}), scope);
    const auto earlier = scroll_frames_.find(frame.id);
    if (container.continued && earlier != scroll_frames_.end()) {
      scope.space = earlier->second;
      return;
    }
    scope.space = draft_.add_scroll_frame(scope.space, frame, container.continued);
    if (!frame.id.empty()) scroll_frames_.emplace(frame.id, scope.space);
  }

  void open(const StickyFrame& frame, Scope& scope) {
    scope.space = draft_.add_sticky_frame(scope.space, frame);
  }

  SceneDraft draft_;
  std::vector<Scope> scopes_{1};
  std::map<ScrollId, SpatialId> scroll_frames_;
  bool at_scope_start_ = false;
  std::uint64_t index_ = 0;
  ItemError error_;
  DeadlinePoller poll_;
};

tl::expected<const SceneData*, ItemError> translate_chunk(const DisplayChunk& chunk) {
  ItemError error;
  const SceneData* scene = chunk.scene.get<SceneData>([&] {
    const auto translator = std::make_unique<Translator>();  // Off the stack, since this recurses.
    auto result = translator->translate(chunk);
    if (!result) error = translator->error();
    return result;
  });
  if (scene == nullptr) return tl::unexpected(std::move(error));
  return scene;
}

}  // namespace

Result<Scene> translate_new_chunks(const DisplayList& list) {
  if (list.chunk().flat_size() >= no_entry) {
    return failure(
        ErrorCode::limit_exceeded,
        fmt::format("the display list has {} items or more, with those of its nested lists", no_entry));
  }
  const auto scene = translate_chunk(list.chunk());
  if (!scene) {
    const auto& [index, error] = scene.error();
    return failure(error.code, fmt::format("display list item {}: {}", index, error.message));
  }
  // The list owns its chunk, which owns the scene and all that the scene points to.
  return Scene(std::shared_ptr<const SceneData>(std::make_shared<const DisplayList>(list), *scene));
}

}  // namespace detail

Result<Scene> translate(const DisplayList& list) {
  return detail::catch_out_of_memory([&]() -> Result<Scene> {
    Result<Scene> scene = detail::translate_new_chunks(list);
    if (scene && scene->data().owns_scroll_frame && !scene->data().chunks.empty())
      SMALTI_TRY(detail::ChunkIndex().set_root(&scene->data(), {}));
    return scene;
  });
}

}  // namespace smalti
