#include <smalti/formats/scene_file.hpp>

#include <algorithm>
#include <new>

#include "scene/tree_reader.hpp"

namespace smalti {
namespace {

Result<std::vector<SceneFile::Pipeline>> read_pipelines(formats::SceneReading reading,
                                                        const formats::SceneSource& source) {
  try {
    formats::read_tree(reading, source);
  } catch (const formats::Mistake& mistake) {
    return failure(mistake.error());
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory, source.name + ": there is not enough memory to read it");
  }
  std::ranges::reverse(reading.pipelines);
  return std::move(reading.pipelines);
}

}  // namespace

SceneFile::SceneFile(Engine engine, std::vector<Pipeline> pipelines)
    : engine_(std::move(engine)),
      pipelines_(std::move(pipelines)),
      size_(pipelines_.front().tree[BoxTree::root()].rect.size()) {}

Result<SceneFile> SceneFile::read(const Engine& engine, const std::filesystem::path& path) {
  const Result<Bytes> bytes = read_file(path, engine.limits(), &Limits::scene_bytes);
  SMALTI_TRY(bytes);
  auto pipelines = read_pipelines({engine, path.parent_path(), {{formats::identity_of(path), {}}}},
                                  {formats::as_text(*bytes), path.string(), path.parent_path()});
  SMALTI_TRY(pipelines);
  return SceneFile(engine, std::move(*pipelines));
}

Result<SceneFile> SceneFile::parse(const Engine& engine, std::string_view text, const std::string& name,
                                   const std::filesystem::path& folder) {
  auto pipelines = read_pipelines({engine, folder}, {text, name, folder});
  SMALTI_TRY(pipelines);
  return SceneFile(engine, std::move(*pipelines));
}

Result<std::vector<SceneFile::Painted>> SceneFile::paint(const BoxPaintOptions& options,
                                                         std::optional<Size> canvas) {
  const Size size = canvas.value_or(size_);
  BoxTree& top = pipelines_.front().tree;
  if (top[BoxTree::root()].rect.size() != size)
    top.edit(BoxTree::root()).rect = {0, 0, size.width, size.height};

  std::vector<Painted> painted;
  for (auto& [id, tree] : pipelines_) {
    Result<DisplayList> list = tree.paint(engine_, options);
    SMALTI_TRY(list);
    painted.push_back({id, std::move(*list)});
  }
  return painted;
}

}  // namespace smalti
