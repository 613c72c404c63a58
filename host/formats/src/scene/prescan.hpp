// A prepass over a scene: it loads the files that views embed, and checks the totals against the limits
// before any box is created.
#pragma once

#include <smalti/engine.hpp>
#include <smalti/names.hpp>

#include <list>
#include <map>

#include "data/data_tree.hpp"

namespace smalti::formats {

struct SceneSource {
  /// A mapping, of a known version and with no key twice.
  DataNode root;
  std::filesystem::path folder;
  PipelineId pipeline;
  /// The pipelines of its views, by the names that it gives their files.
  std::map<std::string_view, PipelineId> views;
  /// One of its nodes has no `box`.
  bool has_flow = false;
};

struct ScenePrescan {
  /// One for each file, in post-order: the top-level file is last.
  std::vector<SceneSource> sources;
  /// Owns the data that the embedded files' sources point into.
  std::list<DataTree> viewed;
};

/// `data` must outlive the result. Throws a ReadError.
ScenePrescan prescan_scene(const Engine& engine, const DataTree& data, const std::filesystem::path& folder);

}  // namespace smalti::formats
