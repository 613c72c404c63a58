#include <smalti/formats/scene_file.hpp>

#include <algorithm>

#include "data/encoding.hpp"
#include "scene/tree_reader.hpp"

namespace smalti {

SceneFile::SceneFile(Engine engine, const formats::DataTree& data, const std::filesystem::path& folder,
                     const formats::TreeOptions& options)
    : engine_(std::move(engine)) {
  const formats::ScenePrescan prescan = formats::prescan_scene(engine_, data, folder);
  formats::SceneBudget budget(engine_.limits());
  for (const formats::SceneSource& source : prescan.sources) {
    // The top-level file comes last.
    const bool is_top = &source == &prescan.sources.back();
    auto [tree, relative_boxes, layout, canvas] =
        formats::read_tree(engine_, source, budget, is_top ? options : formats::TreeOptions());
    pipelines_.push_back({source.pipeline, std::move(tree)});
    layouts_.push_back(std::move(layout));
    canvases_.push_back(canvas);
    relative_boxes_ = std::make_shared<const std::vector<formats::RelativeBox>>(std::move(relative_boxes));
  }
  std::ranges::reverse(pipelines_);
  std::ranges::reverse(layouts_);
  std::ranges::reverse(canvases_);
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
  Result<SceneFile> file = formats::catch_read_errors(
      name, [&] { return SceneFile(engine, formats::read_data(text, name, engine.limits()), folder, {}); });
  if (const Result<> laid_out = file ? file->lay_out() : Result<>(); !laid_out)
    return failure(laid_out.error().code, name + ": " + laid_out.error().message);
  return file;
}

Result<> SceneFile::lay_out(double device_scale) {
  return fit_to(canvases_.front(), device_scale).map([this] {
    size_ = pipelines_.front().tree[BoxTree::root()].rect.size();
  });
}

Result<> SceneFile::fit_to(const Canvas& top, double device_scale) {
  const Deadline deadline(engine_.limits());
  for (std::size_t i = 0; i < pipelines_.size(); ++i) {
    Canvas canvas = i == 0 ? top : canvases_[i];
    canvas.device_scale = device_scale;
    if (layouts_[i]) SMALTI_TRY(layouts_[i]->lay_out(engine_, canvas, pipelines_[i].tree));
  }

  BoxTree& tree = pipelines_.front().tree;
  const Size current = tree[BoxTree::root()].rect.size();
  const Size size{top.width.value_or(current.width), top.height.value_or(current.height)};
  if (!top.width || !top.height) {
    if (!layouts_.front())
      return failure(ErrorCode::invalid_argument,
                     "a scene whose nodes all have boxes cannot be resized to 'auto'");
    if (size.empty())
      return failure(ErrorCode::bad_dimensions, "the canvas is 'auto', and nothing in flow gives it a size");
  }
  // Layout truncates the size, and the canvas keeps it as it was given.
  if (current != size) {
    tree.edit(BoxTree::root()).rect = {0, 0, size.width, size.height};
    formats::update_relative_boxes(tree, *relative_boxes_);
  }
  return {};
}

Result<std::vector<SceneFile::Painted>> SceneFile::paint(const BoxPaintOptions& options,
                                                         std::optional<Size> canvas) {
  const Deadline deadline(engine_.limits());
  SMALTI_TRY(canvas ? fit_to({canvas->width, canvas->height}, options.device_scale)
                    : lay_out(options.device_scale));
  const BoxTree& top = pipelines_.front().tree;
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
