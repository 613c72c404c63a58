#pragma once

#include <smalti/formats/scene_file.hpp>

#include <map>

#include "data/data_tree.hpp"

namespace smalti::formats {

/// What a file amounts to with its views expanded.
struct SceneExtent {
  std::uint64_t nodes = 0, depth = 0;
};

/// What the first file and all that it views have in common.
struct SceneReading {
  struct Viewed {
    PipelineId pipeline;
    /// None while the file is still being read.
    std::optional<SceneExtent> extent;
  };

  const Engine& engine;
  /// The first file's.
  std::filesystem::path folder;
  /// By canonical path.
  std::map<std::filesystem::path, Viewed> files;
  /// In the order in which they are finished, so the first file's is the last.
  std::vector<SceneFile::Pipeline> pipelines;
  /// With the views expanded.
  std::uint64_t nodes = 0;
};

struct SceneSource {
  const DataTree& data;
  std::filesystem::path folder;
  PipelineId pipeline;
  /// How many boxes its root lies inside.
  std::uint64_t depth = 0;
};

/// Adds the file's pipeline to `reading`, after those of its views. Throws a Mistake.
SceneExtent read_tree(SceneReading& reading, const SceneSource& source);

/// The same for two names of one file.
std::filesystem::path identity_of(const std::filesystem::path& path);

}  // namespace smalti::formats
