#include <smalti/formats/loaded_scene.hpp>
#include <smalti/formats/wrench_file.hpp>

#include "support/workspace.hpp"

namespace smalti::test {
namespace {

std::string wrench_with(const std::string& items) {
  return "root: {items: [" + items + "]}\n";
}

Error wrench_refusal(const std::string& text, EngineOptions options = {}) {
  const std::filesystem::path folder = options.root;
  return refusal(WrenchFile::parse(must(Engine::create(std::move(options))), text, "w.yaml", folder));
}

}  // namespace

TEST_CASE("A wrench scene's errors have their locations") {
  const auto [items, message] = GENERATE(table<std::string, std::string>({
      {"{rect: 0 0 1 1, clip-chain: 7}", "w.yaml:1:44: no clip chain before this has the id '7'"},
      {"{rect: 0 0 1 1, clip-chain: [8]}", "no clip before this has the id '8'"},
      {"{rect: 0 0 1 1, spatial-id: 9}", "no spatial node before this has the id '9'"},
      {"{type: clip-chain, id: 1, clips: [], parent: 1}", "no clip chain before this has the id '1'"},
      {"{type: teapot}", "unknown item type 'teapot'"},
      {"{type: rect}", "needs 'bounds'"},
      {"{rect: 0 0 1}", "expected 4 numbers, but found 3"},
      {"{rect: 0 0 1 nan}", "expected a number, but found 'nan'"},
      {"{rect: 0 0 1 1, color: mauve}", "'mauve' is not one of red, green"},
      {"{type: stacking-context, filters: emboss(1)}", "unknown filter 'emboss'"},
      {"{type: stacking-context, filters: invert()}", "'invert' takes 1 argument, but has 0"},
      {"{type: stacking-context, filters: component-transfer}", "needs 'filter-datas'"},
      {"{type: stacking-context, transform: rotate(1}", "lacks its ')'"},
      {"{image: absent.png, bounds: 0 0}", "absent.png"},
      {"{image: 'checkerboard(0, 4000, 4000)', bounds: 0 0}", "image-side"},
  }));
  CHECK_THAT(wrench_refusal(wrench_with(items)).message, contains(message));
}

TEST_CASE("A cycle of iframes names its pipeline") {
  const std::string shows_first = "{type: iframe, id: [1, 1], bounds: 0 0 9 9}";
  const std::string text =
      wrench_with(shows_first) +
      "pipelines:\n- {id: [1, 1], items: [{type: iframe, id: [1, 2], bounds: 0 0 9 9}]}\n" +
      "- {id: [1, 2], items: [" + shows_first + "]}";
  CHECK(wrench_refusal(text).message == "w.yaml:4:43: pipeline [1,1] shows itself: the iframes form a cycle");
}

TEST_CASE("An iframe of a missing pipeline is left empty") {
  const Engine engine = must(Engine::create());
  const auto scene =
      must(LoadedScene::parse(engine, wrench_with("{type: iframe, id: [4, 4], bounds: 0 0 9 9}")));
  CHECK(scene.pipelines().size() == 1);
  CHECK(scene.document(engine).has_value());
}

TEST_CASE("Ids belong to their pipeline") {
  const std::string text =
      wrench_with("{type: clip, id: 3, bounds: 0 0 9 9}, {type: iframe, id: [1, 1], bounds: 0 0 9 9}") +
      "pipelines: [{id: [1, 1], items: [{rect: 0 0 1 1, clip-chain: [3]}]}]";
  CHECK(wrench_refusal(text).code == ErrorCode::not_found);
}

TEST_CASE("What shadows repeat counts against the limit on nodes") {
  std::string items;
  for (int i = 0; i < 20; ++i) items += "{type: shadow}, {rect: 0 0 1 1}, ";
  CHECK(wrench_refusal(wrench_with(items), {.limits = {.nodes = 100}}).code == ErrorCode::limit_exceeded);
}

TEST_CASE("A wrench scene reads nothing outside the root") {
  const Workspace work;
  work.write("outside.pgm", bytes_of("P2 1 1 255 0"));
  std::filesystem::create_directory(work / "inside");
  for (const char* item :
       {"{image: ../outside.pgm, bounds: 0 0}", "{text: a, origin: 0 0, font: ../outside.pgm}"})
    CHECK(wrench_refusal(wrench_with(item), {.root = work / "inside"}).code == ErrorCode::access_denied);
}

TEST_CASE("A top-level root key tells the two kinds of file apart") {
  const Engine engine = must(Engine::create());
  const LoadedScene wrench = must(LoadedScene::parse(engine, "size: [5, 5]\nroot:"));
  CHECK(std::holds_alternative<Scene>(wrench.pipelines()[0].content));
  CHECK(wrench.viewport().size == Size{1920, 1080});
  const LoadedScene boxes = must(LoadedScene::parse(engine, "size: [5, 5]\nid: root"));
  CHECK(std::holds_alternative<DisplayList>(boxes.pipelines()[0].content));
  CHECK(boxes.viewport().size == Size{5, 5});

  CHECK(LoadedScene::parse(engine, wrench_with("{rect: 0 0 1 1, color: mauve, color: red}")).has_value());
  CHECK_THAT(refusal(LoadedScene::parse(engine, "size: [5, 5]\nsize: [6, 6]")).message,
             contains("duplicate key"));
}

TEST_CASE("A wrench scroll frame can be scrolled by its id, in whichever pipeline it is") {
  const Engine engine = must(Engine::create());
  const std::string text = wrench_with("{type: iframe, id: [1, 2], bounds: 0 0 9 9}") +
                           "pipelines: [{id: [1, 2], items: "
                           "[{type: scroll-frame, id: 5, bounds: 0 0 9 9, content-size: [9, 99]}]}]";
  const LoadedScene scene =
      must(LoadedScene::parse(engine, text, "w.yaml", {}, {.scrolls = {{"5", {0, 30}}}}));
  CHECK(must(must(scene.document(engine)).scroll_state("5", "1,2")).offset == Point{0, 30});
}

}  // namespace smalti::test
