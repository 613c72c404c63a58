#include "document/references.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace smalti::detail {
namespace {

class ViewChecker {
 public:
  ViewChecker(const Snapshot& snapshot, std::uint64_t deepest) : snapshot_(snapshot), deepest_(deepest) {}

  /// Returns how many levels of views the pipeline has inside it.
  Result<std::uint64_t> check(const PipelineId& id) {
    if (std::ranges::find(trail_, id) != trail_.end()) return cycle_through(id);
    const auto known = depths_.find(id);
    if (trail_.size() + (known == depths_.end() ? 0 : known->second) > deepest_) {
      return failure(
          ErrorCode::limit_exceeded,
          fmt::format("views nest deeper than the limit 'nesting', {}, at {}", deepest_, title_of(id)));
    }
    if (known != depths_.end()) return known->second;

    std::uint64_t depth = 0;
    trail_.push_back(id);
    for (const PipelineId& shown : snapshot_.pipeline(id)->scene.data().names.pipelines) {
      if (snapshot_.pipeline(shown) == nullptr) {
        return failure(ErrorCode::not_found, fmt::format("{} has a view of {}, which does not exist",
                                                         title_of(id), title_of(shown)));
      }
      const auto inner = check(shown);
      SMALTI_TRY(inner);
      depth = std::max(depth, *inner + 1);
    }
    trail_.pop_back();
    return depths_[id] = depth;
  }

 private:
  tl::unexpected<Error> cycle_through(const PipelineId& id) const {
    std::string circle;
    for (auto step = std::ranges::find(trail_, id); step != trail_.end(); ++step)
      circle += title_of(*step) + " shows ";
    return failure(ErrorCode::invalid_argument, "views include each other: " + circle + title_of(id));
  }

  const Snapshot& snapshot_;
  std::uint64_t deepest_;
  std::vector<PipelineId> trail_;
  std::map<PipelineId, std::uint64_t> depths_;
};

template <class Key, class Value>
Result<> check_keys(const PipelineId& user, std::string_view noun, const std::set<Key>& used,
                    const std::map<Key, Value>& present) {
  for (const Key& key : used) {
    if (present.contains(key)) continue;
    return failure(ErrorCode::not_found, fmt::format("{} uses the {} '{}', which does not exist",
                                                     title_of(user), noun, key.text()));
  }
  return {};
}

template <class T>
void drop_unbound(const Snapshot& snapshot, std::set<PropertyKey> SceneNames::* kind,
                  Shared<std::map<PropertyKey, T>>& values) {
  if (values->empty()) return;
  std::erase_if(values.edit(), [&](const auto& value) { return !is_bound(snapshot, kind, value.first); });
}

}  // namespace

std::string title_of(const PipelineId& pipeline) {
  return pipeline.empty() ? "the main pipeline" : fmt::format("pipeline '{}'", pipeline.text());
}

Result<> check_references(const Snapshot& snapshot, std::uint64_t deepest) {
  if (!snapshot.root.empty() && snapshot.pipeline(snapshot.root) == nullptr) {
    return failure(ErrorCode::not_found,
                   fmt::format("the root is {}, which does not exist", title_of(snapshot.root)));
  }
  ViewChecker views(snapshot, deepest);
  for (const auto& [id, pipeline] : *snapshot.pipelines) {
    SMALTI_TRY(views.check(id));
    SMALTI_TRY(check_keys(id, "image", pipeline.scene.data().names.images, *snapshot.images));
    SMALTI_TRY(check_keys(id, "font instance", pipeline.scene.data().names.font_instances,
                          *snapshot.font_instances));
  }
  return {};
}

bool is_bound(const Snapshot& snapshot, std::set<PropertyKey> SceneNames::* kind, const PropertyKey& key) {
  return std::ranges::any_of(*snapshot.pipelines, [&](const auto& entry) {
    return (entry.second.scene.data().names.*kind).contains(key);
  });
}

void drop_unbound_properties(Snapshot& snapshot) {
  drop_unbound(snapshot, &SceneNames::transforms, snapshot.transforms);
  drop_unbound(snapshot, &SceneNames::opacities, snapshot.opacities);
  drop_unbound(snapshot, &SceneNames::colors, snapshot.colors);
}

}  // namespace smalti::detail
