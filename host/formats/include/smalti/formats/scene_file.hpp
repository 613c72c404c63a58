#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/engine.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace smalti {

namespace formats {
struct DataTree;
struct RelativeBox;
}  // namespace formats

/// A parsed scene file: one box tree for the file itself, and one for each file embedded with `view`. Errors
/// give the file, the line and the column. Referenced files are subject to the engine's root and limits.
class SMALTI_API SceneFile {
 public:
  struct Pipeline {
    /// Empty for the top-level file. For an embedded file, its path relative to the top-level file's folder.
    PipelineId id;
    BoxTree tree;
  };
  struct Painted {
    PipelineId id;
    DisplayList list;
  };

  static Result<SceneFile> read(const Engine& engine, const std::filesystem::path& path);
  /// `name` is the text's name in error messages. Relative paths are resolved against `folder`.
  static Result<SceneFile> parse(const Engine& engine, std::string_view text,
                                 const std::string& name = "scene", const std::filesystem::path& folder = {});

  /// The canvas, in logical pixels.
  Size size() const { return size_; }
  /// The top-level file's pipeline comes first. Views of the same file share one pipeline.
  std::span<Pipeline> pipelines() { return pipelines_; }
  std::span<const Pipeline> pipelines() const { return pipelines_; }

  /// Builds a display list for each pipeline, in the same order. `canvas` overrides the root box's size, and
  /// boxes with percentages follow it. Viewport units keep the size that the file was read with.
  Result<std::vector<Painted>> paint(const BoxPaintOptions& options = {}, std::optional<Size> canvas = {});

  SceneFile(SceneFile&&) noexcept = default;
  SceneFile& operator=(SceneFile&&) noexcept = default;

 private:
  friend class LoadedScene;
  SceneFile(Engine engine, const formats::DataTree& data, const std::filesystem::path& folder,
            std::optional<Size> viewport = {});

  Engine engine_;
  std::vector<Pipeline> pipelines_;
  Size size_;
  std::shared_ptr<const std::vector<formats::RelativeBox>> relative_boxes_;
};

}  // namespace smalti
