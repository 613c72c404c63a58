#pragma once

#include <smalti/engine.hpp>
#include <smalti/scene.hpp>

#include <set>

namespace smalti {

struct WrenchOptions {
  /// In logical pixels. It is the default for `bounds`, and so determines the default transform origin.
  Size canvas{1920, 1080};
  /// Device pixels per logical pixel. The format clamps blur radii in device pixels.
  double device_scale = 1;
};

/// A scene in the format of wrench, WebRender's test tool, as one Scene for each pipeline. Render it over
/// white. Errors give the file, the line and the column. Referenced files are subject to the engine's root
/// and limits.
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
  /// `name` is the text's name in error messages. Relative paths are resolved against `folder`.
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
