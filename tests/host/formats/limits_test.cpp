#include "support/scene_text.hpp"
#include "support/workspace.hpp"

using namespace smalti;

namespace {

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

std::string refusal_of(const std::string& text, const Limits& limits = {}) {
  const Result<SceneFile> scene = SceneFile::parse(Engine::create({.limits = limits}).value(), text);
  if (scene) return "accepted";
  CHECK(scene.error().code == ErrorCode::limit_exceeded);
  return scene.error().message;
}

std::string nested_boxes(int depth) {
  return "size: [9, 9]\nchildren: " + repeated("[{box: [0, 0, 1, 1], children: ", depth) + "[]" +
         repeated("}]", depth);
}

struct SceneFolder : test::Workspace {
  void add(const std::string& name, const std::vector<std::string>& views) const {
    std::string text = "size: [9, 9]\nchildren:\n";
    for (const std::string& view : views) text += "- {box: [0, 0, 9, 9], view: " + view + "}\n";
    write(name, test::bytes_of(text));
  }
  Result<SceneFile> scene(const std::string& name, EngineOptions options = {}) const {
    return SceneFile::read(Engine::create(std::move(options)).value(), *this / name);
  }
};

}  // namespace

TEST_CASE("each limit holds at its exact value, and is named") {
  const std::string three_nodes = "size: [9, 9]\nchildren: [&a {box: [0, 0, 1, 1]}, *a]";
  CHECK(refusal_of(three_nodes, {.nodes = 3}) == "accepted");
  CHECK_THAT(refusal_of(three_nodes, {.nodes = 2}), contains("nodes="));
  CHECK_THAT(refusal_of(three_nodes, {.scene_bytes = 20}), contains("scene-bytes="));
  CHECK(refusal_of(nested_boxes(256)) == "accepted");
  CHECK_THAT(refusal_of(nested_boxes(257)), contains("nesting="));
}

TEST_CASE("millions of nodes are refused before they are parsed") {
  CHECK_THAT(refusal_of("children: [" + repeated("{box: []},", 2'000'000)),
             contains("scene: its number of nodes is 2000001"));
}

TEST_CASE("deep nesting is refused before it can overflow the stack") {
  CHECK_THAT(refusal_of("size: " + repeated("[", 100'000)), contains("nesting="));
  CHECK_THAT(refusal_of(repeated("{\"a\": ", 100'000)), contains("nesting="));
  CHECK_THAT(refusal_of("size: [9, 9]\npadding: " + repeated("calc(", 100'000)), contains("nesting="));
}

TEST_CASE("aliases count as expanded") {
  std::string boxes = "size: [9, 9]\nchildren:\n- &n0 {box: [0, 0, 1, 1]}\n", words = "n0: &n0 [ha]\n";
  for (int level = 1; level < 40; ++level) {
    const std::string name = "n" + std::to_string(level),
                      aliases = repeated("*n" + std::to_string(level - 1) + ", ", 9);
    boxes.append("- &")
        .append(name)
        .append(" {box: [0, 0, 1, 1], children: [")
        .append(aliases)
        .append("]}\n");
    words.append(name).append(": &").append(name).append(" [").append(aliases).append("]\n");
  }
  CHECK_THAT(refusal_of(boxes), contains("nodes="));
  CHECK_THAT(refusal_of(words), contains("scene-bytes="));
}

TEST_CASE("views get pipelines, and cannot form a cycle, multiply or leave the root") {
  const SceneFolder folder;
  folder.add("top", {"sub/mïddle", "./sub/mïddle"});
  folder.add("sub/mïddle", {"../leaf"});
  folder.add("leaf", {});
  const auto painted = folder.scene("top").value().paint().value();
  REQUIRE(painted.size() == 3);
  CHECK((painted[0].id.empty() && painted[1].id == "sub/mïddle" && painted[2].id == "leaf"));
  CHECK(test::items_of<VirtualView>(painted[1].list).at(0).pipeline == "leaf");
  CHECK(folder.scene("sub/mïddle", {.root = folder / "sub"}).error().code == ErrorCode::access_denied);

  folder.add("leaf", {"top"});
  CHECK_THAT(folder.scene("top").error().message, contains("'top' shows itself"));

  for (int level = 0; level < 40; ++level)
    folder.add(std::to_string(level), std::vector(9, std::to_string(level + 1)));
  folder.add("40", {});
  CHECK_THAT(folder.scene("0").error().message, contains("nodes="));
}
