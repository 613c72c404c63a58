#include "document/revision.hpp"

#include <fmt/core.h>

#include "base/logger.hpp"
#include "display/item_names.hpp"
#include "document/references.hpp"
#include "document/resources.hpp"
#include "scene/finite.hpp"

namespace smalti::detail {
namespace {

void log_scopes(const DisplayList& list, Logger& log) {
  std::vector<const Push*> open;
  std::array<int, std::variant_size_v<Push>> depths{};
  for (std::size_t i = 0; i < list.items().size(); ++i) {
    const auto* push = std::get_if<std::shared_ptr<const Push>>(&list.items()[i]);
    if (push != nullptr) open.push_back(push->get());
    if (open.empty() || std::holds_alternative<Primitive>(list.items()[i])) continue;
    depths[open.back()->index()] += push != nullptr ? 1 : -1;
    log.debug("display-list", fmt::format("item {}: {} {}; depths: clips {}, contexts {}, spaces {}", i,
                                          push != nullptr ? "push" : "pop", name_of(*open.back()), depths[0],
                                          depths[1], depths[2] + depths[3] + depths[4]));
    if (push == nullptr) open.pop_back();
  }
}

Result<Scene> build_scene(const DisplayList& list, const PipelineId& id, Logger& log) {
  if (log.wants(LogLevel::debug)) log_scopes(list, log);
  return translate(list).map_error([&](Error error) {
    if (!id.empty()) error.message = fmt::format("{}: {}", title_of(id), error.message);
    return error;
  });
}

void install(std::map<PipelineId, Pipeline>& pipelines, const PipelineId& id, const Scene& scene) {
  Pipeline& pipeline = pipelines.try_emplace(id, Pipeline{scene}).first->second;
  pipeline.scene = scene;
  ++pipeline.epoch;
  std::erase_if(pipeline.scroll_offsets.edit(),
                [&](const auto& offset) { return !scene.data().names.scroll_frames.contains(offset.first); });
}

Result<> ask_source(Revision& revision, const PipelineId& id, std::shared_ptr<const ContentSource> source,
                    const Rect& visible, Logger& log) {
  if (!source->provide)
    return failure(ErrorCode::invalid_argument,
                   fmt::format("the source of {} has no callback", title_of(id)));
  const auto part = source->provide(visible);
  SMALTI_TRY(part);
  const auto scene = build_scene(part->list, id, log);
  SMALTI_TRY(scene);
  install(revision.snapshot.pipelines.edit(), id, *scene);
  revision.sources.edit()[id] = {std::move(source), part->covered};
  return {};
}

Result<> change_pipelines(Revision& revision, const std::map<PipelineId, Changes::Content>& changes,
                          Logger& log) {
  if (changes.empty()) return {};
  auto& pipelines = revision.snapshot.pipelines.edit();
  for (const auto& [id, content] : changes) {
    if (revision.sources->contains(id)) revision.sources.edit().erase(id);
    if (const auto* scene = std::get_if<Scene>(&content)) install(pipelines, id, *scene);
    if (std::holds_alternative<Changes::Removal>(content) && pipelines.erase(id) == 0) {
      return failure(ErrorCode::not_found,
                     fmt::format("{} cannot be removed, because it does not exist", title_of(id)));
    }
  }
  for (const auto& [id, content] : changes) {
    if (const auto* source = std::get_if<ContentSource>(&content)) {
      SMALTI_TRY(ask_source(revision, id, std::make_shared<const ContentSource>(*source), {}, log));
    }
  }
  return {};
}

Result<> change_view(Snapshot& snapshot, const Viewport& view, const Limits& limits) {
  const double width = std::round(view.size.width * view.scale),
               height = std::round(view.size.height * view.scale);
  if (!(view.scale > 0 && width >= 0 && height >= 0 && std::isfinite(width + height) &&
        is_finite(view.background))) {
    return failure(ErrorCode::bad_dimensions, fmt::format("a view cannot be {} by {} at scale {}",
                                                          view.size.width, view.size.height, view.scale));
  }
  const auto side = [](double length) { return static_cast<std::uint32_t>(std::min(length, 4e9)); };
  snapshot.size = {side(width), side(height)};
  snapshot.scale = view.scale;
  snapshot.background = view.background;
  return width > 0 && height > 0 ? limits.check(snapshot.size, "the canvas") : Result<>();
}

Result<> scroll(Snapshot& snapshot, const Changes::Scroll& change) {
  const auto frame = find_scroll_frame(snapshot, change.pipeline, change.frame);
  SMALTI_TRY(frame);
  if (std::isnan(change.value.x) || std::isnan(change.value.y)) {
    return failure(ErrorCode::invalid_argument,
                   fmt::format("the offset for '{}' holds a NaN", change.frame.text()));
  }
  Pipeline& pipeline = snapshot.pipelines.edit().at(change.pipeline);
  const Point base = change.relative ? pipeline.scroll_offset(**frame) : Point{};
  pipeline.scroll_offsets.edit()[change.frame] = Pipeline::clamp_scroll(**frame, base + change.value);
  return {};
}

/// Returns whether any source gave a new part.
Result<bool> refill_sources(Revision& revision, Logger& log) {
  bool refilled = false;
  const auto sources = revision.sources;
  for (const auto& [id, held] : *sources) {
    const auto found = find_scroll_frame(revision.snapshot, id, held.source->scroll_frame);
    SMALTI_TRY(found);
    const ScrollFrame& frame = **found;
    const Rect visible = frame.viewport.moved(revision.snapshot.pipeline(id)->scroll_offset(frame));
    const Insets margin{-visible.height / 2, -visible.width / 2, -visible.height / 2, -visible.width / 2};
    const Rect near = intersection(visible.inset(margin), frame.content);
    if (near.empty() || encloses(held.covered, near)) continue;
    SMALTI_TRY(ask_source(revision, id, held.source, visible, log));
    refilled = true;
  }
  return refilled;
}

template <class T>
Result<> change_properties(const Snapshot& snapshot, std::string_view noun,
                           std::set<PropertyKey> SceneNames::* kind, const std::map<PropertyKey, T>& changes,
                           Shared<std::map<PropertyKey, T>>& values) {
  if (changes.empty()) return {};
  auto& edited = values.edit();
  for (const auto& [key, value] : changes) {
    if (!is_bound(snapshot, kind, key))
      return failure(ErrorCode::not_found, fmt::format("no {} is bound to '{}'", noun, key.text()));
    if (!is_finite(value))
      return failure(ErrorCode::invalid_argument,
                     fmt::format("the {} for '{}' holds a NaN or an infinity", noun, key.text()));
    edited[key] = value;
  }
  return {};
}

}  // namespace

Result<> build_scenes(Changes& changes, Logger& log) {
  for (auto& [id, content] : changes.pipelines) {
    const auto* list = std::get_if<DisplayList>(&content);
    if (list == nullptr) continue;
    auto scene = build_scene(*list, id, log);
    SMALTI_TRY(scene);
    content = std::move(*scene);
  }
  return {};
}

Result<Revision> revise(Revision revision, const Changes& changes, const Limits& limits, Logger& log) {
  Snapshot& snapshot = revision.snapshot;
  SMALTI_TRY(change_resources(snapshot, changes));
  SMALTI_TRY(change_pipelines(revision, changes.pipelines, log));
  if (changes.root) snapshot.root = *changes.root;
  if (changes.view) SMALTI_TRY(change_view(snapshot, *changes.view, limits));
  for (const Changes::Scroll& change : changes.scrolls) SMALTI_TRY(scroll(snapshot, change));
  const auto refilled =
      changes.scrolls.empty() && changes.pipelines.empty() ? false : refill_sources(revision, log);
  SMALTI_TRY(refilled);

  if (*refilled || !changes.images.empty() || !changes.font_instances.empty() || !changes.pipelines.empty() ||
      changes.root) {
    SMALTI_TRY(check_references(snapshot, limits.nesting));
    drop_unbound_properties(snapshot);
  }
  SMALTI_TRY(change_properties(snapshot, "transform", &SceneNames::transforms, changes.transforms,
                               snapshot.transforms));
  SMALTI_TRY(
      change_properties(snapshot, "opacity", &SceneNames::opacities, changes.opacities, snapshot.opacities));
  SMALTI_TRY(change_properties(snapshot, "colour", &SceneNames::colors, changes.colors, snapshot.colors));
  return revision;
}

Result<const ScrollFrame*> find_scroll_frame(const Snapshot& snapshot, const PipelineId& pipeline,
                                             const ScrollId& id) {
  if (const Pipeline* found = snapshot.pipeline(pipeline)) {
    const SceneData& scene = found->scene.data();
    const auto node = scene.names.scroll_frames.find(id);
    if (node != scene.names.scroll_frames.end()) return &std::get<ScrollFrame>(scene[node->second].frame);
  }
  return failure(ErrorCode::not_found,
                 fmt::format("{} has no scroll frame '{}'", title_of(pipeline), id.text()));
}

}  // namespace smalti::detail
