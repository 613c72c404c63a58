#include "document/revision.hpp"

#include <fmt/format.h>

#include "base/logger.hpp"
#include "display/item_names.hpp"
#include "document/references.hpp"
#include "document/resources.hpp"
#include "scene/bindings.hpp"
#include "scene/finite.hpp"
#include "scene/translate.hpp"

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

auto in_pipeline(const PipelineId& id) {
  return [&id](Error error) {
    if (!id.empty()) error.message = fmt::format("{}: {}", title_of(id), error.message);
    return error;
  };
}

Result<Scene> build_scene(const DisplayList& list, const PipelineId& id, Logger& log) {
  if (log.wants(LogLevel::debug)) log_scopes(list, log);
  return translate_new_chunks(list).map_error(in_pipeline(id));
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
  snapshot.has_viewport = true;
  snapshot.scale = view.scale;
  snapshot.background = view.background;
  return width > 0 && height > 0 ? limits.check(snapshot.size, "the canvas") : Result<>();
}

/// Applies one transaction.
class Reviser {
 public:
  Reviser(Revision& revision, Logger& log) : revision_(revision), snapshot_(revision.snapshot), log_(log) {}

  Result<> apply(const Changes& changes, const Limits& limits) {
    SMALTI_TRY(change_resources(snapshot_, changes));
    for (const auto& image : changes.images) touch_resource(NameKind::image, image.key.text());
    for (const auto& font : changes.font_instances) touch_resource(NameKind::font_instance, font.key.text());
    SMALTI_TRY(change_pipelines(changes.pipelines));
    if (changes.root) snapshot_.root = *changes.root;
    if (changes.view) SMALTI_TRY(change_view(snapshot_, *changes.view, limits));
    for (const Changes::Scroll& change : changes.scrolls) SMALTI_TRY(scroll(change));
    if (!changes.scrolls.empty() || !changes.pipelines.empty()) SMALTI_TRY(refill_sources());

    if (views_changed_ || changes.root) SMALTI_TRY(check_views(snapshot_, limits.nesting));
    for (const NameRef& name : to_check_) SMALTI_TRY(check_resource(snapshot_, name));
    for (const NameRef& name : removed_) drop_if_unbound(snapshot_, name);
    for (const PropertyKey& key : changes.resets) reset(key);
    SMALTI_TRY(change_properties(NameKind::transform, "transform", changes.transforms, snapshot_.transforms));
    SMALTI_TRY(change_properties(NameKind::opacity, "opacity", changes.opacities, snapshot_.opacities));
    SMALTI_TRY(change_properties(NameKind::color, "colour", changes.colors, snapshot_.colors));

    for (const auto& [id, names] : changed_) pipeline(id).index.invalidate(names, snapshot_.transforms);
    warn_about_scales(changes);
    return {};
  }

 private:
  Pipeline& pipeline(const PipelineId& id) { return snapshot_.pipelines.edit_existing(id); }

  /// Notes that the name has a new value. Returns whether any scene uses it.
  bool touch(const NameRef& name) {
    const std::vector<PipelineId> users = find_users(snapshot_, name);
    for (const PipelineId& id : users) changed_[id].push_back(name);
    return !users.empty();
  }

  void touch_resource(NameKind kind, std::string_view key) {
    to_check_.push_back(name_ref(kind, key));
    touch(to_check_.back());
  }

  /// With no scene, it empties the pipeline's index.
  Result<> reindex(const PipelineId& id, Pipeline& pipeline, const Scene* scene) {
    replaced_.push_back(pipeline.scene);
    auto delta = pipeline.index.set_root(scene != nullptr ? &scene->data() : nullptr, snapshot_.transforms);
    if (!delta) return failure(in_pipeline(id)(delta.error()));
    views_changed_ = views_changed_ || delta->views_changed;
    to_check_.insert(to_check_.end(), delta->added.begin(), delta->added.end());
    removed_.insert(removed_.end(), delta->removed.begin(), delta->removed.end());
    for (const NameRef& name : delta->removed) {
      if (name.kind == NameKind::scroll_frame && !pipeline.index.uses(name))
        pipeline.scroll_offsets.erase(std::string(name.text));
    }
    return {};
  }

  Result<> install(const PipelineId& id, const Scene& scene) {
    Pipeline& pipeline = snapshot_.pipelines.edit(id, {scene});
    SMALTI_TRY(reindex(id, pipeline, &scene));
    pipeline.scene = scene;
    ++pipeline.epoch;
    return {};
  }

  Result<> remove(const PipelineId& id) {
    if (!snapshot_.pipelines.contains(id)) {
      return failure(ErrorCode::not_found,
                     fmt::format("{} cannot be removed, because it does not exist", title_of(id)));
    }
    SMALTI_TRY(reindex(id, pipeline(id), nullptr));
    snapshot_.pipelines.erase(id);
    changed_.erase(id);
    views_changed_ = true;
    return {};
  }

  Result<> ask_source(const PipelineId& id, std::shared_ptr<const ContentSource> source,
                      const Rect& visible) {
    if (!source->provide)
      return failure(ErrorCode::invalid_argument,
                     fmt::format("the source of {} has no callback", title_of(id)));
    const auto part = source->provide(visible);
    SMALTI_TRY(part);
    const auto scene = build_scene(part->list, id, log_);
    SMALTI_TRY(scene);
    revision_.sources.edit()[id] = {std::move(source), part->covered};
    return install(id, *scene);
  }

  Result<> change_pipelines(const std::map<PipelineId, Changes::Content>& changes) {
    for (const auto& [id, content] : changes) {
      if (revision_.sources->contains(id)) revision_.sources.edit().erase(id);
      if (const auto* scene = std::get_if<Scene>(&content)) SMALTI_TRY(install(id, *scene));
      if (std::holds_alternative<Changes::Removal>(content)) SMALTI_TRY(remove(id));
    }
    for (const auto& [id, content] : changes) {
      if (const auto* source = std::get_if<ContentSource>(&content))
        SMALTI_TRY(ask_source(id, std::make_shared<const ContentSource>(*source), {}));
    }
    return {};
  }

  /// Once for each pipeline and pair of scales, so that an app is not warned in every frame.
  void warn_about_scale(const PipelineId& id) {
    const Pipeline* found = snapshot_.pipelines.find(id);
    if (found == nullptr || !snapshot_.has_viewport) return;
    const std::pair scales(found->scene.data().device_scales.other_than(snapshot_.scale), snapshot_.scale);
    if (scales.first == 0 || scales == found->warned_scales) return;
    pipeline(id).warned_scales = scales;
    log_.warn("boxes",
              fmt::format(
                  "{0} has boxes that were painted for a device scale of {1}, but the viewport's is {2}, so "
                  "their borders and text may be a pixel out; paint them with device_scale = {2}",
                  title_of(id), scales.first, scales.second));
  }

  void warn_about_scales(const Changes& changes) {
    for (const auto& change : changes.pipelines) warn_about_scale(change.first);
    if (!changes.view) return;
    const auto pipelines = snapshot_.pipelines;
    pipelines.for_each([this](const PipelineId& id, const Pipeline& /*pipeline*/) { warn_about_scale(id); });
  }

  void reset(const PropertyKey& key) {
    if (snapshot_.transforms.erase(key)) touch(name_ref(NameKind::transform, key.text()));
    if (snapshot_.opacities.erase(key)) touch(name_ref(NameKind::opacity, key.text()));
    if (snapshot_.colors.erase(key)) touch(name_ref(NameKind::color, key.text()));
  }

  Result<> scroll(const Changes::Scroll& change) {
    const NameRef name = name_ref(NameKind::scroll_frame, change.frame.text());
    if (!change.value) {
      if (snapshot_.pipelines.contains(change.pipeline) &&
          pipeline(change.pipeline).scroll_offsets.erase(change.frame))
        changed_[change.pipeline].push_back(name);
      return {};
    }
    const auto frame = find_scroll_frame(snapshot_, change.pipeline, change.frame);
    SMALTI_TRY(frame);
    if (std::isnan(change.value->x) || std::isnan(change.value->y)) {
      return failure(ErrorCode::invalid_argument,
                     fmt::format("the offset for '{}' holds a NaN", change.frame.text()));
    }
    Pipeline& scrolled = pipeline(change.pipeline);
    const Point base = change.relative ? scrolled.scroll_offset(*frame) : Point{};
    scrolled.scroll_offsets.set(change.frame, clamp_scroll(*frame, base + *change.value));
    changed_[change.pipeline].push_back(name);
    return {};
  }

  /// Asks each source whose viewport has come within half its size of the edge of what it covers.
  Result<> refill_sources() {
    const auto sources = revision_.sources;
    for (const auto& [id, held] : *sources) {
      const auto frame = find_scroll_frame(snapshot_, id, held.source->scroll_frame);
      SMALTI_TRY(frame);
      const Rect visible = frame->viewport.moved(snapshot_.pipelines.find(id)->scroll_offset(*frame));
      const Insets margin{-visible.height / 2, -visible.width / 2, -visible.height / 2, -visible.width / 2};
      const Rect near = intersection(visible.inset(margin), frame->content);
      if (!near.empty() && !encloses(held.covered, near)) SMALTI_TRY(ask_source(id, held.source, visible));
    }
    return {};
  }

  template <class T>
  Result<> change_properties(NameKind kind, std::string_view noun, const std::map<PropertyKey, T>& changes,
                             PersistentMap<PropertyKey, T>& values) {
    for (const auto& [key, value] : changes) {
      if (!touch(name_ref(kind, key.text())))
        return failure(ErrorCode::not_found, fmt::format("no {} is bound to '{}'", noun, key.text()));
      if (!is_finite(value)) {
        return failure(ErrorCode::invalid_argument,
                       fmt::format("the {} for '{}' holds a NaN or an infinity", noun, key.text()));
      }
      values.set(key, value);
    }
    return {};
  }

  Revision& revision_;
  Snapshot& snapshot_;
  Logger& log_;
  /// Kept alive, because the names below point into them.
  std::vector<Scene> replaced_;
  /// The names that may now be dangling, and those that may now be unused.
  std::vector<NameRef> to_check_, removed_;
  /// For each pipeline, the names that it uses and that have new values.
  std::map<PipelineId, std::vector<NameRef>> changed_;
  bool views_changed_ = false;
};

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
  SMALTI_TRY(Reviser(revision, log).apply(changes, limits));
  return revision;
}

Result<ScrollFrame> find_scroll_frame(const Snapshot& snapshot, const PipelineId& pipeline,
                                      const ScrollId& id) {
  const Pipeline* owner = snapshot.pipelines.find(pipeline);
  if (const auto found = owner != nullptr ? owner->index.find_scroll_frame(id) : std::nullopt) {
    const ScrollFrame& frame = *found->frame;
    return ScrollFrame{id, frame.viewport.moved(found->offset), frame.content.moved(found->offset),
                       frame.offset};
  }
  return failure(ErrorCode::not_found,
                 fmt::format("{} has no scroll frame '{}'", title_of(pipeline), id.text()));
}

}  // namespace smalti::detail
