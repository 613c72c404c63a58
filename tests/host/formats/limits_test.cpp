#include "support/font_files.hpp"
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

TEST_CASE("a large file's nodes are counted before it is parsed, however they are written") {
  // Each is a list of three nodes, among things that look like more.
  const std::string three = GENERATE(
      as<std::string>(),
      "- box: [0, 0, 1, 1]\n- {box: [0, 0, 1, 1]}  # - {a: b}\n-\n  \"box\":\n  - 0\n  - 0\n  - 1\n  - 1\n",
      "- &a box: [0, 0, 1, 1]\r\n  children: [&b {box: [0, 0, 1, 1], text: \"\\\"[{,{\"}, # [{\r\n   {text: "
      "it's, box: [0, 0, 1, 1]}]\r\n",
      "- box: [0, 0, 1, 1]\n  text: |\n    - a: b\n\n    [{\n  children:\n    - text: a,{b\n        [{ c\n   "
      "   box: [0, 0, 1, 1]\n"
      "    - text: 'it''s\n        - a: [{'\n      box: [0, 0, 1, 1]\n");
  const std::string scene =
      "#" + std::string(1 << 20, '-') + "\nsize: [9, 9]\nchildren:\n" + repeated(three, 10);
  CAPTURE(three);
  CHECK(refusal_of(scene, {.nodes = 31}) == "accepted");
  CHECK_THAT(refusal_of(scene, {.nodes = 30}), contains("scene: its number of nodes is 31,"));
}

TEST_CASE("lists that nodes inherit, and the text that shadows repeat, are held to the limit on nodes") {
  const auto inheriting = [](const std::string& list, const std::string& content) {
    return "size: [9, 9]\n" + list + "\nchildren: [&a {box: [0, 0, 1, 1], " + content + "}" +
           repeated(", *a", 99) + "]";
  };
  const std::string shadows = "text-shadow: " + repeated("1px 1px, ", 99) + "0 0";
  CHECK(refusal_of(inheriting(shadows, "opacity: 1"), {.nodes = 1000}) == "accepted");
  for (const std::string& scene : {inheriting(shadows, "text: a"), inheriting(shadows, "color: red"),
                                   inheriting("font-family: " + repeated("a, ", 99) + "b", "text: a"),
                                   inheriting("lang: " + std::string(9000, 'a'), "text: a"),
                                   inheriting("stroke-dasharray: " + repeated("1 ", 100), "path: M0 0"),
                                   inheriting("", "filter: " + repeated("invert() ", 100))}) {
    CHECK_THAT(refusal_of(scene, {.nodes = 1000}), contains("entries in long lists") && contains("nodes="));
  }
  CHECK_THAT(refusal_of("size: [9, 9]\nstroke-dasharray: " + repeated("1 ", 2000), {.nodes = 1000}),
             contains("its parts"));

  const std::string lines = "size: [9, 9]\n" + shadows + "\ntext: " + repeated("aa ", 20);
  const Engine engine = Engine::create({.limits = {.nodes = 1000}}).value();
  CHECK_THAT(test::refusal(test::scene_from(lines, engine).paint()).message,
             contains("text shadows repeat is 1840"));
}

TEST_CASE("a scene's images and fonts are limited together, and an image counts once") {
  const auto showing = [](int pictures) {
    std::string scene = "size: [9, 9]\nchildren:\n";
    for (int i = 0; i < 20; ++i)
      scene += "- {box: [0, 0, 1, 1], image: 'data:,P2 2 2 99 0 0 0 " + std::to_string(i % pictures) + "'}\n";
    return scene;
  };
  CHECK(refusal_of(showing(4), {.image_pixels = 4, .image_cache = 0}) == "accepted");
  CHECK_THAT(refusal_of(showing(5), {.image_pixels = 4}), contains("scene:7:") && contains("image-pixels="));

  const SceneFolder folder;
  const Bytes font = test::ttf_of({});
  folder.write("font", font);
  folder.write("scene", test::bytes_of("size: [9, 9]\nfonts: [font, font, font]"));
  CHECK(folder.scene("scene", {.limits = {.file_bytes = 3 * font.size()}}));
  CHECK_THAT(test::refusal(folder.scene("scene", {.limits = {.file_bytes = 2 * font.size()}})).message,
             contains("file-bytes="));
}

TEST_CASE("merging many mappings takes each key from the first that has it") {
  std::string merged = "{opacity: 0.25}";
  for (int i = 0; i < 50'000; ++i) merged += ", {OPACITY: 0.5, k" + std::to_string(i) + ": 1}";
  CHECK_THAT(
      test::refusal(SceneFile::parse(Engine::create().value(), "size: [9, 9]\n<<: [" + merged + "]")).message,
      contains("unknown property 'k49999'"));
  const SceneFile scene =
      test::scene_from("size: [9, 9]\n<<: [{<<: {opacity: 0.25, z-index: 1}, z-index: 2}, {Opacity: 0.5}]");
  const Box& root = scene.pipelines()[0].tree[BoxTree::root()];
  CHECK((root.compositing->opacity == 0.25 && root.z_index == 2));
}

TEST_CASE("deep nesting is rejected before it can overflow the stack") {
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

TEST_CASE("views are counted before any box is made") {
  const SceneFolder folder;
  folder.add("top", {"leaf", "leaf"});
  folder.write("leaf", test::bytes_of("size: [9, 9]\nchildren: [{box: wrong}]"));
  CHECK_THAT(folder.scene("top", {.limits = {.nodes = 7}}).error().message, contains("expected a list"));
  CHECK_THAT(folder.scene("top", {.limits = {.nodes = 6}}).error().message, contains("nodes="));
}
