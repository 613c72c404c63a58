#include "wrench/file_reader.hpp"

#include <fmt/format.h>

namespace smalti::formats::wrench {
namespace {

/// Wrench's root pipeline is [0, 0].
PipelineId read_pipeline_id(DataNode value) {
  const Point id = read_point(value);
  return id == Point{} ? PipelineId() : fmt::format("{},{}", id.x, id.y);
}

std::string title_of(const PipelineId& id) {
  return id.empty() ? "the root pipeline" : fmt::format("pipeline [{}]", id.text());
}

}  // namespace

bool is_wrench_scene(DataNode top) {
  return top.kind() == DataKind::mapping && std::ranges::any_of(top.entries(), [](const DataEntry& entry) {
           return entry.key.text() == "root";
         });
}

std::vector<WrenchFile::Pipeline> FileReader::read(DataNode top) && {
  if (!is_wrench_scene(top)) top.fail("a wrench scene is a mapping with the key 'root'");
  const Keys keys(top);
  const std::optional<DataNode> root = keys.find("root");
  // YAML's spellings of null arrive as plain text.
  const bool is_null = root && root->kind() == DataKind::scalar &&
                       (root->text() == "~" || equals_ignore_case(root->text(), "null"));
  sources_[{}] = {is_null ? std::nullopt : root};
  for (const DataNode content : keys.get("pipelines", one_or_many, std::vector<DataNode>())) {
    const DataNode value = Keys(content)["id"];
    const PipelineId id = read_pipeline_id(value);
    if (!sources_.emplace(id, Source{content}).second) value.fail(title_of(id) + " is defined twice");
  }
  for (auto& [id, source] : sources_) read_once(id, source, 0);
  std::ranges::sort(pipelines_, {}, &WrenchFile::Pipeline::id);
  return std::move(pipelines_);
}

void FileReader::read_once(const PipelineId& id, Source& source, std::uint64_t depth) {
  if (source.state != Source::State::unread) return;
  source.state = Source::State::open;
  pipelines_.push_back(source.content ? read_pipeline(*this, id, *source.content, depth)
                                      : WrenchFile::Pipeline{id, *SceneBuilder().build()});
  source.state = Source::State::read;
}

std::optional<PipelineId> FileReader::show(DataNode id, std::uint64_t depth) {
  PipelineId name = read_pipeline_id(id);
  const auto found = sources_.find(name);
  if (found == sources_.end()) {
    engine_.log(LogLevel::warning, "scene",
                id.located(title_of(name) + " does not exist, so this iframe is empty"));
    return std::nullopt;
  }
  if (found->second.state == Source::State::open)
    id.fail(title_of(name) + " shows itself: the iframes form a cycle");
  read_once(name, found->second, depth);
  return name;
}

void FileReader::count(DataNode where, std::uint64_t depth) {
  where.expect(engine_.limits().check(&Limits::nodes, ++nodes_, "the number of items so far"));
  where.expect(engine_.limits().check(&Limits::nesting, depth, "the depth of this item"));
}

}  // namespace smalti::formats::wrench
