#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/engine.hpp>

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace smalti {

namespace formats {
struct DataTree;
}

/// A scene file as box trees: its own, and one for each file that a `view` shows. An error names the file,
/// the line and the column. What the file refers to is read within the engine's root and limits.
class SMALTI_API SceneFile {
 public:
  struct Pipeline {
    /// Empty for the file itself. For a view, its file's path from the first file's folder.
    PipelineId id;
    BoxTree tree;
  };
  struct Painted {
    PipelineId id;
    DisplayList list;
  };

  static Result<SceneFile> read(const Engine& engine, const std::filesystem::path& path);
  /// Errors call the text `name`, and the paths in it start at `folder`.
  static Result<SceneFile> parse(const Engine& engine, std::string_view text,
                                 const std::string& name = "scene", const std::filesystem::path& folder = {});

  /// The canvas, in logical pixels.
  Size size() const { return size_; }
  /// The file's own comes first. Views of the same file share one.
  std::span<Pipeline> pipelines() { return pipelines_; }
  std::span<const Pipeline> pipelines() const { return pipelines_; }

  /// A list for each pipeline, in the same order. With `canvas`, the root box takes that size instead of
  /// the file's.
  Result<std::vector<Painted>> paint(const BoxPaintOptions& options = {}, std::optional<Size> canvas = {});

  SceneFile(SceneFile&&) noexcept = default;
  SceneFile& operator=(SceneFile&&) noexcept = default;

 private:
  friend class LoadedScene;
  SceneFile(Engine engine, const formats::DataTree& data, const std::filesystem::path& folder);

  Engine engine_;
  std::vector<Pipeline> pipelines_;
  Size size_;
};

}  // namespace smalti
