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

}  // namespace smalti::test
