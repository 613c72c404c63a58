#pragma once

#include <smalti/formats/wrench_file.hpp>

#include "wrench/resources.hpp"

namespace smalti::formats::wrench {

/// Whether the data has a top-level `root` key.
bool is_wrench_scene(DataNode top);

/// What the pipelines of one file have in common. Every function throws a ReadError.
class FileReader {
 public:
  FileReader(const Engine& engine, const std::filesystem::path& folder, const WrenchOptions& options)
      : engine_(engine), options_(options), resources_(engine, folder) {}

  /// The root comes first.
  std::vector<WrenchFile::Pipeline> read(DataNode top) &&;

  /// Reads the pipeline that an iframe `depth` deep names, unless it has been read. Nothing if the file
  /// has no such pipeline.
  std::optional<PipelineId> show(DataNode id, std::uint64_t depth);
  /// Counts one more item against the limits.
  void count(DataNode where, std::uint64_t depth);

  const WrenchOptions& options() const { return options_; }
  Resources& resources() { return resources_; }

 private:
  struct Source {
    std::optional<DataNode> content;
    enum class State { unread, open, read } state = State::unread;
  };

  void read_once(const PipelineId& id, Source& source, std::uint64_t depth);

  const Engine& engine_;
  WrenchOptions options_;
  Resources resources_;
  std::map<PipelineId, Source> sources_;
  std::vector<WrenchFile::Pipeline> pipelines_;
  std::uint64_t nodes_ = 0;
};

/// Builds the scene of `content`, which is a stacking context `depth` deep.
WrenchFile::Pipeline read_pipeline(FileReader& file, PipelineId id, DataNode content, std::uint64_t depth);

}  // namespace smalti::formats::wrench
