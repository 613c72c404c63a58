#pragma once

#include <smalti/engine.hpp>
#include <smalti/scene.hpp>

#include <set>

namespace smalti {

struct WrenchOptions {
  /// In logical pixels. It is what `bounds` defaults to, and so decides where transforms turn.
  Size canvas{1920, 1080};
  /// Device pixels to a logical one. The format limits its blurs in those.
  double device_scale = 1;
};

/// A scene in the format of WebRender's test tool, wrench, as a Scene for each of its pipelines. It is meant
/// to be shown over white. An error names the file, the line and the column. What the file refers to is read
/// within the engine's root and limits.
class SMALTI_API WrenchFile {
 public:
  struct Pipeline {
    /// Empty for the root. The pipeline [1, 2] is "1,2".
    PipelineId id;
    Scene scene;
    /// The scroll frames that have an `id`.
    std::set<ScrollId> scroll_frames;
  };

  static Result<WrenchFile> read(const Engine& engine, const std::filesystem::path& path,
                                 const WrenchOptions& options = {});
  /// Errors call the text `name`, and the paths in it start at `folder`.
  static Result<WrenchFile> parse(const Engine& engine, std::string_view text,
                                  const std::string& name = "scene", const std::filesystem::path& folder = {},
                                  const WrenchOptions& options = {});

  /// The root comes first.
  std::span<const Pipeline> pipelines() const { return pipelines_; }

 private:
  explicit WrenchFile(std::vector<Pipeline> pipelines) : pipelines_(std::move(pipelines)) {}

  std::vector<Pipeline> pipelines_;
};

}  // namespace smalti
