#include "scene/prescan.hpp"

#include <fmt/format.h>

#include "data/encoding.hpp"
#include "scene/node_keys.hpp"

namespace smalti::formats {
namespace {

namespace fs = std::filesystem;

constexpr double newest_version = 1;

/// Runs before the other keys are read, because a newer version may have keys that this one does not know.
void check_version(DataNode root) {
  for (const auto& [key, value] : root.entries()) {
    if (!equals_ignore_case(key.text(), "version") || value.number() == newest_version) continue;
    value.fail(fmt::format("the file is of version {}, and this Smalti reads version {}",
                           trimmed(value.text()), newest_version),
               ErrorCode::unsupported_format);
  }
}

/// A canonical path, equal for two names of one file.
fs::path identity_of(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  return error ? path.lexically_normal() : canonical;
}

class Prescanner {
 public:
  Prescanner(const Engine& engine, fs::path folder) : engine_(engine), folder_(std::move(folder)) {}

  ScenePrescan prescan(const DataTree& data) && {
    // Registers the file, so that a view of itself is detected as a cycle.
    if (fs::path(data.name).parent_path() == folder_) files_.try_emplace(identity_of(data.name));
    visit_file(data, folder_, {}, 0);
    return std::move(prescan_);
  }

 private:
  /// A file's totals with its views expanded.
  struct Extent {
    std::uint64_t nodes = 0, depth = 0;
  };

  struct Viewed {
    PipelineId pipeline;
    /// Unset while the file is being scanned, which is how a cycle is detected.
    std::optional<Extent> extent;
  };

  struct Visit {
    SceneSource source;
    std::uint64_t root_depth = 0;
    std::map<std::string_view, const Viewed*> viewed;
    std::uint64_t deepest = 0;
  };

  /// `depth` is the nesting depth of its root.
  Extent visit_file(const DataTree& data, const fs::path& folder, const PipelineId& pipeline,
                    std::uint64_t depth) {
    const DataNode root = data.root();
    if (data.repeated_key) throw ReadError(*data.repeated_key);
    if (root.kind() != DataKind::mapping)
      root.fail("a scene is a mapping that starts with 'size: [width, height]'");
    check_version(root);
    bytes_ += data.expanded_size;
    root.expect(engine_.limits().check(&Limits::scene_bytes, bytes_, "the size so far, with views,"));

    const std::uint64_t nodes_before = nodes_;
    Visit visit{{root, folder, pipeline}, depth};
    visit_node(visit, root, depth);
    prescan_.sources.push_back(std::move(visit.source));
    return {nodes_ - nodes_before, visit.deepest - depth};
  }

  /// Malformed nodes are skipped here, and reported by the reader.
  void visit_node(Visit& visit, DataNode node, std::uint64_t depth) {
    poll_deadline();
    count(visit, node, {1, depth});
    if (node.kind() != DataKind::mapping) return;
    bool is_placed = depth == visit.root_depth;
    for (const auto& [key, value] : node.entries()) {
      const std::string_view name = trimmed(key.text());
      is_placed = is_placed || equals_ignore_case(name, "box");
      if (equals_ignore_case(name, "view")) visit_view(visit, value, depth + 1);
      if (!equals_ignore_case(name, "children") || value.kind() != DataKind::list) continue;
      for (std::size_t i = 0; i < value.size(); ++i) visit_node(visit, value[i], depth + 1);
    }
    if (!is_placed) visit.source.has_flow = true;
  }

  void visit_view(Visit& visit, DataNode value, std::uint64_t depth) {
    const Viewed*& viewed = visit.viewed[file_name(value)];
    bool is_new = false;
    if (!viewed) {
      const fs::path path = local_path(value, visit.source.folder);
      const auto [known, added] = files_.try_emplace(identity_of(path));
      viewed = &known->second;
      is_new = added;
      if (is_new) {
        known->second.pipeline = known->first.lexically_proximate(identity_of(folder_ / ".")).string();
        known->second.extent = visit_file(load(value, path), path.parent_path(), viewed->pipeline, depth);
      }
      visit.source.views[file_name(value)] = viewed->pipeline;
    }
    if (!viewed->extent) value.fail(quoted(value.text()) + " shows itself: the views form a cycle");
    count(visit, value, {is_new ? 0 : viewed->extent->nodes, depth + viewed->extent->depth});
  }

  const DataTree& load(DataNode where, const fs::path& path) {
    const Bytes bytes = where.expect(engine_.read_resource(path, &Limits::scene_bytes));
    return prescan_.viewed.emplace_back(read_data(as_text(bytes), path.string(), engine_.limits()));
  }

  void count(Visit& visit, DataNode where, Extent added) {
    nodes_ += added.nodes;
    visit.deepest = std::max(visit.deepest, added.depth);
    where.expect(engine_.limits().check(&Limits::nodes, nodes_, "the number of nodes so far"));
    where.expect(engine_.limits().check(&Limits::nesting, added.depth, "the depth of this node"));
  }

  const Engine& engine_;
  /// The first file's.
  fs::path folder_;
  ScenePrescan prescan_;
  std::map<fs::path, Viewed> files_;
  std::uint64_t nodes_ = 0, bytes_ = 0;
};

}  // namespace

ScenePrescan prescan_scene(const Engine& engine, const DataTree& data, const fs::path& folder) {
  return Prescanner(engine, folder).prescan(data);
}

}  // namespace smalti::formats
