#include <smalti/formats/scene_file.hpp>

#include <algorithm>

#include "data/encoding.hpp"
#include "scene/tree_reader.hpp"

namespace smalti {

SceneFile::SceneFile(Engine engine, const formats::DataTree& data, const std::filesystem::path& folder,
                     std::optional<Size> viewport)
    : engine_(std::move(engine)) {
  const formats::ScenePrescan prescan = formats::prescan_scene(engine_, data, folder);
  formats::SceneBudget budget(engine_.limits());
  for (const formats::SceneSource& source : prescan.sources) {
    // The top-level file comes last.
    const bool is_top = &source == &prescan.sources.back();
    auto [tree, relative_boxes] =
        formats::read_tree(engine_, source, budget, is_top ? viewport : std::nullopt);
    pipelines_.push_back({source.pipeline, std::move(tree)});
    relative_boxes_ = std::make_shared<const std::vector<formats::RelativeBox>>(std::move(relative_boxes));
  }
  std::ranges::reverse(pipelines_);
  size_ = pipelines_.front().tree[BoxTree::root()].rect.size();
}

Result<SceneFile> SceneFile::read(const Engine& engine, const std::filesystem::path& path) {
  const Deadline deadline(engine.limits());
  const Result<Bytes> bytes = read_file(path, engine.limits(), &Limits::scene_bytes);
  SMALTI_TRY(bytes);
  return parse(engine, formats::as_text(*bytes), path.string(), path.parent_path());
}

Result<SceneFile> SceneFile::parse(const Engine& engine, std::string_view text, const std::string& name,
                                   const std::filesystem::path& folder) {
  const Deadline deadline(engine.limits());
  return formats::catch_read_errors(
      name, [&] { return SceneFile(engine, formats::read_data(text, name, engine.limits()), folder); });
}

Result<std::vector<SceneFile::Painted>> SceneFile::paint(const BoxPaintOptions& options,
                                                         std::optional<Size> canvas) {
  const Size size = canvas.value_or(size_);
  BoxTree& top = pipelines_.front().tree;
  if (top[BoxTree::root()].rect.size() != size) {
    top.edit(BoxTree::root()).rect = {0, 0, size.width, size.height};
    formats::update_relative_boxes(top, *relative_boxes_);
  }

  const Deadline deadline(engine_.limits());
  std::vector<Painted> painted;
  for (auto& [id, tree] : pipelines_) {
    // A tree warns of the ids that it lacks, which may be another pipeline's.
    BoxPaintOptions own = options;
    const auto is_elsewhere = [&, &tree = tree](const std::string& name) {
      const auto has_it = [&](const Pipeline& other) { return other.tree.find_id(name).has_value(); };
      return pipelines_.size() > 1 && !tree.find_id(name) &&
             (&tree != &top || std::ranges::any_of(pipelines_, has_it));
    };
    std::erase_if(own.animated, is_elsewhere);
    std::erase_if(own.animated_colors, is_elsewhere);
    Result<DisplayList> list = tree.paint(engine_, own);
    SMALTI_TRY(list);
    painted.push_back({id, std::move(*list)});
  }
  return painted;
}

}  // namespace smalti
