#pragma once

#include <smalti/document.hpp>
#include <smalti/formats/scene_file.hpp>

namespace smalti {

struct LoadOptions {
  /// Device pixels per logical pixel.
  double scale = 1;
  /// Overrides the file's canvas size.
  std::optional<Size> size;
  /// Initial scroll offsets. Each id is looked up in every pipeline, starting with the root.
  std::vector<std::pair<ScrollId, Point>> scrolls;
  /// The ids of the boxes whose transform and opacity are to be bound to keys.
  std::vector<std::string> animated;
  /// As in BoxPaintOptions.
  bool interactive = false;
  /// Makes that side of `size` `auto`.
  bool auto_width = false, auto_height = false;
  /// Gives the file a `layout` even if all its nodes have boxes.
  bool always_lay_out = false;
};

/// A scene file or a wrench scene, ready for a document. A top-level `root` key marks a wrench scene.
class SMALTI_API LoadedScene {
 public:
  struct Pipeline {
    PipelineId id;
    /// A wrench scene is built without a display list.
    std::variant<DisplayList, Scene> content;
  };

  static Result<LoadedScene> read(const Engine& engine, const std::filesystem::path& path,
                                  const LoadOptions& options = {});
  /// `name` is the text's name in error messages. Relative paths are resolved against `folder`.
  static Result<LoadedScene> parse(const Engine& engine, std::string_view text,
                                   const std::string& name = "scene",
                                   const std::filesystem::path& folder = {}, const LoadOptions& options = {});

  /// A transaction that sets the viewport, the pipelines and the scroll offsets.
  Transaction transaction() const&;
  /// The same, but moves the display lists and frees the box trees, which nearly halves a large scene's
  /// memory.
  Transaction transaction() &&;
  /// A new document with that transaction applied.
  Result<Document> document(const Engine& engine) const&;
  Result<Document> document(const Engine& engine) &&;

  const Viewport& viewport() const { return viewport_; }
  /// The root comes first.
  std::span<const Pipeline> pipelines() const { return pipelines_; }
  /// Null for a wrench scene.
  SceneFile* scene_file() { return boxes_ ? &*boxes_ : nullptr; }
  /// The id of the box or the scroll frame that was hit.
  std::string id_of(const Hit& hit) const;

  LoadedScene(LoadedScene&&) noexcept = default;
  LoadedScene& operator=(LoadedScene&&) noexcept = default;

 private:
  struct Scroll {
    ScrollId frame;
    Point offset;
    PipelineId pipeline;
  };

  explicit LoadedScene(std::string name) : name_(std::move(name)) {}
  Transaction transaction_of(std::vector<Pipeline> pipelines) const;
  Result<Document> document_of(const Engine& engine, Transaction transaction) const;
  void take_boxes(SceneFile file, const LoadOptions& options);
  void take_wrench(const Engine& engine, const formats::DataTree& data, const std::filesystem::path& folder,
                   const LoadOptions& options);

  std::string name_;
  Viewport viewport_;
  std::vector<Pipeline> pipelines_;
  std::vector<Scroll> scrolls_;
  std::optional<SceneFile> boxes_;
};

}  // namespace smalti
