#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("a tree can be edited between paints") {
  const Engine engine = Engine::create().value();
  BoxTree tree;
  const NodeId second = tree.add(tree.root(), {{2, 0, 1, 1}, black});
  const NodeId first = tree.insert_before(second, {{1, 0, 1, 1}, black});
  const NodeId inner = tree.add(first, {{10, 0, 1, 1}, black});
  const auto lefts = [&] {
    std::vector<double> xs;
    for (const BoxFill& fill : items_of<BoxFill>(tree.paint(engine).value())) xs.push_back(fill.box.rect.x);
    return xs;
  };
  CHECK(lefts() == std::vector<double>{1, 11, 2});
  tree.edit(first).rect.x = 5;
  CHECK(lefts() == std::vector<double>{5, 15, 2});

  tree.remove(first);
  tree.add(second, {{1, 0, 1, 1}, black});
  tree.add(second, {{2, 0, 1, 1}, black});
  CHECK(lefts() == std::vector<double>{2, 3, 4});
  CHECK(tree.size() == 4);
  CHECK(tree.first_child(tree.root()) == second);
  CHECK_FALSE(tree.contains(inner));
  CHECK_THROWS_AS(tree[first], std::out_of_range);
}

TEST_CASE("editing a copy of a box leaves the original alone") {
  Box original;
  original.compositing.edit().opacity = 0.5;
  Box copy = original;
  copy.compositing.edit().opacity = 0.25;
  CHECK(original.compositing->opacity == 0.5);
}

TEST_CASE("plain boxes give one item each") {
  BoxTree tree;
  for (int i = 0; i < 10'000; ++i) tree.add(tree.root(), {{0, 0, 9, 9}, black});
  const DisplayList list = tree.paint(Engine::create().value()).value();
  CHECK(list.items().size() == 10'000);
  CHECK(items_of<BoxFill>(list).size() == 10'000);
}

TEST_CASE("a tree that is too deep is refused, and is freed without recursion") {
  BoxTree tree;
  NodeId node = tree.root();
  for (int i = 0; i < 100'000; ++i) node = tree.add(node, {});
  CHECK_THAT(tree.paint(Engine::create().value()).error().message, contains("nesting"));
  tree.remove(tree.root());
  CHECK(tree.size() == 1);
}

TEST_CASE("a hit tag leads back to its node") {
  SceneFile scene = scene_from(scene_with(R"(
    {box: [0, 0, 9, 9]}, {id: button, box: [5, 5, 20, 10]},
    {id: ghost, box: [0, 0, 9, 9], pointer-events: none, children: [{id: heir, box: [0, 0, 9, 9]}]},
    {id: unseen, box: [0, 0, 9, 9], visibility: hidden})"));
  const auto areas = items_of<HitArea>(scene.paint()->front().list);
  const BoxTree& tree = scene.pipelines()[0].tree;
  REQUIRE(areas.size() == 1);
  CHECK(areas[0].box.rect == Rect{5, 5, 20, 10});
  CHECK(tree[tree.find_hit(areas[0].tag).value()].id == "button");
  CHECK(tree.find_id("button") == tree.find_hit(areas[0].tag));
}

TEST_CASE("only the boxes named as animated are bound to keys") {
  const std::string boxes = "{id: a, box: [10, 10, 20, 40], background: red}, {id: b, box: [0, 0, 9, 9]}";
  CHECK(items_of<StackingContext>(list_from(boxes)).empty());
  CHECK(items_of<StackingContext>(list_from(boxes, {.animate_all = true})).size() == 2);
  const auto groups = items_of<StackingContext>(list_from(boxes, {.animated = {"a"}}));
  REQUIRE(groups.size() == 1);
  CHECK(groups[0].transform->key == transform_key("a"));
  CHECK(groups[0].effects.opacity.key == opacity_key("a"));
  CHECK(groups[0].origin == Point{20, 30});
}

TEST_CASE("the canvas size can be overridden for one paint") {
  SceneFile scene = scene_from("size: [40, 30]");
  CHECK(items_of<BoxFill>(scene.paint({}, Size{7, 8})->front().list)[0].box.rect == Rect{0, 0, 7, 8});
  CHECK(items_of<BoxFill>(scene.paint()->front().list)[0].box.rect == Rect{0, 0, 40, 30});
}
