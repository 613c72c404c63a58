// How the commands that take a scene read it, and the flags that they share.
#pragma once

#include <smalti/formats/scene_file.hpp>
#include <smalti/renderer.hpp>

#include "command.hpp"

namespace smalti::cli {

struct SceneOptions {
  double scale = 1;
  std::optional<Size> size;
  std::vector<std::pair<ScrollId, Point>> scrolls;
  /// The ids of the boxes whose transform and opacity are to be bound to keys.
  std::vector<std::string> animated;
};

struct DrawOptions {
  std::string backend = "cpu";
  Overlay overlays = Overlay::none;
};

void add_scene_flags(Arguments& arguments, SceneOptions& options);
void add_draw_flags(Arguments& arguments, DrawOptions& options);

class SceneInput {
 public:
  /// `name` is a path, or "-".
  static Result<SceneInput> read(const Engine& engine, const std::string& name, const SceneOptions& options);

  /// Gives a document the whole scene.
  Transaction transaction() const;
  Result<Document> document(const Engine& engine) const;

  const std::vector<SceneFile::Painted>& lists() const { return lists_; }
  /// The id of the box that a hit is on.
  std::string id_of(const Hit& hit) const;

 private:
  SceneInput(std::string title, SceneFile file, std::vector<SceneFile::Painted> lists, SceneOptions options)
      : title_(std::move(title)),
        file_(std::move(file)),
        lists_(std::move(lists)),
        options_(std::move(options)) {}

  std::string title_;
  SceneFile file_;
  std::vector<SceneFile::Painted> lists_;
  SceneOptions options_;
};

Result<Renderer> make_renderer(const Engine& engine, const DrawOptions& options);

}  // namespace smalti::cli
