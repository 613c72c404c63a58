#include <smalti/gpu_value_cache.hpp>

#include "support/pictures.hpp"

namespace smalti::test {

TEST_CASE("the value cache reports what was added, changed and removed, and nothing else") {
  using Kind = GpuValueCache::Event::Kind;
  BoxTree tree;
  const NodeId plain = tree.add(BoxTree::root(), {}), inner = tree.add(plain, {});
  GpuValueCache cache;
  const auto kinds = [&] {
    std::vector<Kind> found;
    for (const GpuValueCache::Event& event : cache.update(tree)) found.push_back(event.kind);
    return found;
  };
  CHECK(kinds().empty());
  tree.edit(inner).compositing.edit().opacity = 0.5F;
  CHECK(kinds() == std::vector{Kind::added});
  CHECK(kinds().empty());
  tree.edit(inner).compositing.edit().opacity = 0.25F;
  tree.edit(inner).space.edit().transform = {Transform::rotate(5)};
  CHECK(kinds() == std::vector{Kind::added, Kind::changed});
  Transaction unused;
  CHECK_FALSE(cache.write_to(unused));
  tree.remove(plain);
  CHECK(kinds() == std::vector{Kind::removed, Kind::removed});
}

TEST_CASE("the value cache animates a painted tree with no new list") {
  BoxTree tree;
  const NodeId box =
      tree.add(BoxTree::root(), {.rect = {0, 0, 10, 10}, .background_color = red, .id = "box"});
  const BoxPaintOptions options{.animate_all = true};
  Document document = document_with(must(tree.paint(shared_engine(), options)));
  GpuValueCache cache(options);
  tree.edit(box).space.edit().transform = {Transform::translate(30, 0)};
  cache.update(tree);
  Transaction change;
  CHECK(cache.write_to(change));
  must(document.apply(change));
  CHECK(fresh_picture(document) == picture_of(DisplayList().rect({30, 0, 10, 10}, red)));
}

TEST_CASE("a bound background colour changes with no new list, even from transparent") {
  BoxTree tree;
  const NodeId box = tree.add(BoxTree::root(), {.rect = {0, 0, 10, 10}, .id = "box"});
  const NodeId other = tree.add(BoxTree::root(), {.id = "other"});
  const BoxPaintOptions options{.animated_colors = {"box"}};
  Document document = document_with(must(tree.paint(shared_engine(), options)));
  GpuValueCache cache(options);
  cache.update(tree);
  tree.edit(box).background_color = tree.edit(other).background_color = red;
  CHECK(cache.update(tree).empty());
  REQUIRE(cache.color_events().size() == 1);
  CHECK(cache.color_events()[0].key == background_color_key("box"));
  Transaction change;
  CHECK(cache.write_to(change));
  must(document.apply(change));
  CHECK(fresh_picture(document) == picture_of(DisplayList().rect({0, 0, 10, 10}, red)));
  cache.update(tree);
  CHECK(cache.color_events().empty());
}

TEST_CASE("the value cache sees edits through a reference for as long as that is good") {
  BoxTree tree;
  Box& box = tree.edit(tree.add(BoxTree::root(), {}));
  GpuValueCache cache, late;
  for (const float opacity : {0.5F, 0.25F}) {
    box.compositing.edit().opacity = opacity;
    CHECK(cache.update(tree).size() == 1);
  }
  box.compositing.edit().opacity = 0.125F;
  must(tree.paint(shared_engine()));
  CHECK(cache.update(tree).size() == 1);
  CHECK(cache.update(tree).empty());
  CHECK(late.update(tree).size() == 1);
}

TEST_CASE("the value cache tells a new node from the one whose slot it took, and follows another tree") {
  using Kind = GpuValueCache::Event::Kind;
  const Box faint{.compositing = Compositing{.opacity = 0.5F}};
  BoxTree tree;
  const NodeId first = tree.add(BoxTree::root(), faint);
  GpuValueCache cache;
  cache.update(tree);
  tree.remove(first);
  const NodeId second = tree.add(BoxTree::root(), faint);
  const auto events = cache.update(tree);
  REQUIRE(events.size() == 2);
  CHECK((events[0].kind == Kind::added && events[0].node == second));
  CHECK((events[1].kind == Kind::removed && events[1].node == first));
  REQUIRE(cache.update(BoxTree()).size() == 1);
}

}  // namespace smalti::test
