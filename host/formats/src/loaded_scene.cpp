#include <smalti/formats/loaded_scene.hpp>

#include "data/encoding.hpp"
#include "scene/tree_reader.hpp"
#include "wrench/file_reader.hpp"

namespace smalti {
namespace {

/// The first pipeline that passes the test, or else the root, whose document will then name the unknown id.
template <class Pipelines, class Test>
PipelineId owner_among(const Pipelines& pipelines, Test owns) {
  const auto owner = std::ranges::find_if(pipelines, owns);
  return owner == pipelines.end() ? PipelineId() : owner->id;
}

std::optional<Canvas> canvas_of(const LoadOptions& options) {
  if (!options.size) return std::nullopt;
  Canvas canvas{options.size->width, options.size->height};
  if (options.auto_width) canvas.width.reset();
  if (options.auto_height) canvas.height.reset();
  return canvas;
}

}  // namespace

Result<LoadedScene> LoadedScene::read(const Engine& engine, const std::filesystem::path& path,
                                      const LoadOptions& options) {
  const Deadline deadline(engine.limits());
  const Result<Bytes> bytes = read_file(path, engine.limits(), &Limits::scene_bytes);
  SMALTI_TRY(bytes);
  return parse(engine, formats::as_text(*bytes), path.string(), path.parent_path(), options);
}

Result<LoadedScene> LoadedScene::parse(const Engine& engine, std::string_view text, const std::string& name,
                                       const std::filesystem::path& folder, const LoadOptions& options) {
  const Deadline deadline(engine.limits());
  return formats::catch_read_errors(name, [&] {
    LoadedScene scene(name);
    std::optional<SceneFile> boxes;
    // The data is freed before the boxes are painted, which lowers the peak of memory.
    if (const auto data = formats::read_data(text, name, engine.limits());
        formats::wrench::is_wrench_scene(data.root())) {
      scene.take_wrench(engine, data, folder, options);
    } else {
      boxes = SceneFile(engine, data, folder, {canvas_of(options), options.always_lay_out});
    }
    if (boxes) scene.take_boxes(std::move(*boxes), options);
    return scene;
  });
}

void LoadedScene::take_boxes(SceneFile file, const LoadOptions& options) {
  auto lists = file.paint(
      {.device_scale = options.scale, .animated = options.animated, .interactive = options.interactive});
  if (!lists) throw formats::ReadError(lists.error());
  viewport_ = {file.size(), options.scale, transparent};
  for (auto& [id, list] : *lists) pipelines_.push_back({id, std::move(list)});
  for (const auto& scroll : options.scrolls) {
    const auto owns = [&](const SceneFile::Pipeline& p) {
      return p.tree.find_id(scroll.first.text()).has_value();
    };
    scrolls_.push_back({scroll.first, scroll.second, owner_among(file.pipelines(), owns)});
  }
  boxes_ = std::move(file);
}

void LoadedScene::take_wrench(const Engine& engine, const formats::DataTree& data,
                              const std::filesystem::path& folder, const LoadOptions& options) {
  if (options.auto_width || options.auto_height)
    data.root().fail("a wrench scene has no layout, so its size cannot be 'auto'");
  viewport_ = {options.size.value_or(WrenchOptions().canvas), options.scale, white};
  const auto pipelines =
      formats::wrench::FileReader(engine, folder, {viewport_.size, options.scale}).read(data.root());
  for (const WrenchFile::Pipeline& pipeline : pipelines) pipelines_.push_back({pipeline.id, pipeline.scene});
  for (const auto& scroll : options.scrolls) {
    const auto owns = [&](const WrenchFile::Pipeline& p) { return p.scroll_frames.contains(scroll.first); };
    scrolls_.push_back({scroll.first, scroll.second, owner_among(pipelines, owns)});
  }
}

Transaction LoadedScene::transaction() const& {
  return transaction_of(pipelines_);
}

Transaction LoadedScene::transaction() && {
  boxes_.reset();
  return transaction_of(std::move(pipelines_));
}

Transaction LoadedScene::transaction_of(std::vector<Pipeline> pipelines) const {
  Transaction transaction;
  transaction.set_viewport(viewport_);
  for (auto& [id, content] : pipelines) {
    if (auto* list = std::get_if<DisplayList>(&content)) {
      transaction.set_display_list(std::move(*list), id);
    } else {
      transaction.set_scene(std::get<Scene>(content), id);
    }
  }
  for (const auto& [frame, offset, pipeline] : scrolls_) transaction.scroll_to(frame, offset, pipeline);
  return transaction;
}

Result<Document> LoadedScene::document(const Engine& engine) const& {
  return document_of(engine, transaction());
}

Result<Document> LoadedScene::document(const Engine& engine) && {
  return document_of(engine, std::move(*this).transaction());
}

Result<Document> LoadedScene::document_of(const Engine& engine, Transaction transaction) const {
  Document document(engine);
  if (const Result<> applied = document.apply(transaction); !applied)
    return failure(applied.error().code, name_ + ": " + applied.error().message);
  return document;
}

std::string LoadedScene::id_of(const Hit& hit) const {
  if (!boxes_) return hit.scroll_frame.text();
  for (const auto& [id, tree] : boxes_->pipelines()) {
    if (const auto node = id == hit.pipeline ? tree.find_hit(hit.tag) : std::nullopt) return tree[*node].id;
  }
  return hit.scroll_frame.text();
}

}  // namespace smalti
