#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/engine.hpp>
#include <smalti/layout/layout_tree.hpp>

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
struct TreeOptions;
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

  /// The canvas, in logical pixels. A side that is `auto` is as it was last laid out.
  Size size() const { return size_; }
  /// Sets the canvas from the next `lay_out` or `paint` on. An unset side is `auto`, which needs a `layout`.
  void resize(std::optional<double> width, std::optional<double> height) {
    canvases_.front() = {width, height};
  }
  /// The top-level file's pipeline comes first. Views of the same file share one pipeline.
  std::span<Pipeline> pipelines() { return pipelines_; }
  std::span<const Pipeline> pipelines() const { return pipelines_; }
  /// The elements of the pipeline with this index, or null if its file needs no layout. Edit these, and not
  /// the pipeline's `tree`, into which they are laid out.
  LayoutTree* layout(std::size_t pipeline = 0) { return layouts_.at(pipeline).get(); }
  const LayoutTree* layout(std::size_t pipeline = 0) const { return layouts_.at(pipeline).get(); }

  /// Brings the trees of the pipelines that have a `layout` up to date. `paint` does that too.
  Result<> lay_out(double device_scale = 1);
  /// Builds a display list for each pipeline, in the same order. `canvas` overrides the root box's size, and
  /// boxes with percentages follow it. Viewport units keep the size that the file was read with.
  Result<std::vector<Painted>> paint(const BoxPaintOptions& options = {}, std::optional<Size> canvas = {});

  SceneFile(SceneFile&&) noexcept = default;
  SceneFile& operator=(SceneFile&&) noexcept = default;

 private:
  friend class LoadedScene;
  SceneFile(Engine engine, const formats::DataTree& data, const std::filesystem::path& folder,
            const formats::TreeOptions& options);
  Result<> fit_to(const Canvas& top, double device_scale);

  Engine engine_;
  std::vector<Pipeline> pipelines_;
  /// One of each for each pipeline.
  std::vector<std::unique_ptr<LayoutTree>> layouts_;
  std::vector<Canvas> canvases_;
  Size size_;
  std::shared_ptr<const std::vector<formats::RelativeBox>> relative_boxes_;
};

}  // namespace smalti
