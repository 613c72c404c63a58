// The first pass over a scene: it finds the files that views show, and holds the whole to the limits before
// any box is made.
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
};

struct SceneSurvey {
  /// One for each file, after those that it views. So the first file's is the last.
  std::vector<SceneSource> sources;
  /// What the sources of the viewed files point into.
  std::list<DataTree> viewed;
};

/// `data` must outlive the result. Throws a Mistake.
SceneSurvey survey_scene(const Engine& engine, const DataTree& data, const std::filesystem::path& folder);

}  // namespace smalti::formats
