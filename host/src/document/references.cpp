#include "document/references.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace smalti::detail {
namespace {

/// So that which error is reported does not depend on a hash.
template <class Value>
std::vector<PipelineId> sorted_keys(const PersistentMap<PipelineId, Value>& map) {
  std::vector<PipelineId> ids;
  map.for_each([&](const PipelineId& id, const Value& /*value*/) { ids.push_back(id); });
  std::ranges::sort(ids);
  return ids;
}

/// A depth-first search of the graph of views.
class ViewChecker {
 public:
  ViewChecker(const Snapshot& snapshot, std::uint64_t max_depth)
      : snapshot_(snapshot), max_depth_(max_depth) {}

  /// Returns how many levels of views the pipeline has inside it.
  Result<std::uint64_t> check(const PipelineId& id) {
    if (std::ranges::find(path_, id) != path_.end()) return cycle_through(id);
    const auto known = depths_.find(id);
    if (path_.size() + (known == depths_.end() ? 0 : known->second) > max_depth_) {
      return failure(
          ErrorCode::limit_exceeded,
          fmt::format("views nest deeper than the limit 'nesting', {}, at {}", max_depth_, title_of(id)));
    }
    if (known != depths_.end()) return known->second;

    std::uint64_t depth = 0;
    path_.push_back(id);
    for (const PipelineId& shown : sorted_keys(snapshot_.pipelines.find(id)->index.views())) {
      if (!snapshot_.pipelines.contains(shown)) {
        return failure(ErrorCode::not_found, fmt::format("{} has a view of {}, which does not exist",
                                                         title_of(id), title_of(shown)));
      }
      const auto inner = check(shown);
      SMALTI_TRY(inner);
      depth = std::max(depth, *inner + 1);
    }
    path_.pop_back();
    return depths_[id] = depth;
  }

 private:
  tl::unexpected<Error> cycle_through(const PipelineId& id) const {
    std::string cycle;
    for (auto step = std::ranges::find(path_, id); step != path_.end(); ++step)
      cycle += title_of(*step) + " shows ";
    return failure(ErrorCode::invalid_argument, "views include each other: " + cycle + title_of(id));
  }

  const Snapshot& snapshot_;
  std::uint64_t max_depth_;
  std::vector<PipelineId> path_;
  std::map<PipelineId, std::uint64_t> depths_;
};

template <class T>
void erase_if_unbound(const Snapshot& snapshot, const NameRef& name, PersistentMap<PropertyKey, T>& values) {
  if (values.empty()) return;
  const PropertyKey key = std::string(name.text);
  if (values.contains(key) && find_users(snapshot, name).empty()) values.erase(key);
}

}  // namespace

std::string title_of(const PipelineId& pipeline) {
  return pipeline.empty() ? "the main pipeline" : fmt::format("pipeline '{}'", pipeline.text());
}

std::vector<PipelineId> find_users(const Snapshot& snapshot, const NameRef& name) {
  std::vector<PipelineId> users;
  snapshot.pipelines.for_each([&](const PipelineId& id, const Pipeline& pipeline) {
    if (pipeline.index.uses(name)) users.push_back(id);
  });
  std::ranges::sort(users);
  return users;
}

Result<> check_views(const Snapshot& snapshot, std::uint64_t max_depth) {
  if (!snapshot.root.empty() && !snapshot.pipelines.contains(snapshot.root)) {
    return failure(ErrorCode::not_found,
                   fmt::format("the root is {}, which does not exist", title_of(snapshot.root)));
  }
  ViewChecker views(snapshot, max_depth);
  for (const PipelineId& id : sorted_keys(snapshot.pipelines)) SMALTI_TRY(views.check(id));
  return {};
}

Result<> check_resource(const Snapshot& snapshot, const NameRef& name) {
  const bool is_image = name.kind == NameKind::image;
  if (!is_image && name.kind != NameKind::font_instance) return {};
  const std::string key(name.text);
  if (is_image ? snapshot.images.contains(key) : snapshot.font_instances.contains(key)) return {};
  const std::vector<PipelineId> users = find_users(snapshot, name);
  if (users.empty()) return {};
  return failure(ErrorCode::not_found,
                 fmt::format("{} uses the {} '{}', which does not exist", title_of(users[0]),
                             is_image ? "image" : "font instance", key));
}

void drop_if_unbound(Snapshot& snapshot, const NameRef& name) {
  if (name.kind == NameKind::transform) erase_if_unbound(snapshot, name, snapshot.transforms);
  if (name.kind == NameKind::opacity) erase_if_unbound(snapshot, name, snapshot.opacities);
  if (name.kind == NameKind::color) erase_if_unbound(snapshot, name, snapshot.colors);
}

}  // namespace smalti::detail
