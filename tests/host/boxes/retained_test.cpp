// A tree that keeps what it painted must paint as one that keeps nothing.
#include <fmt/format.h>

#include <set>

#include "display/display_chunk.hpp"
#include "support/random_boxes.hpp"
#include "support/random_widgets.hpp"

namespace smalti::test {
namespace {

/// Each fill with the kinds of the scopes that it lies in, which says the same however those are split.
std::vector<std::string> fills_in_scopes(const DisplayList& list) {
  std::vector<std::string> fills;
  std::string scopes;
  for (const DisplayList::Item& item : list.items()) {
    if (const auto* push = std::get_if<std::shared_ptr<const Push>>(&item)) {
      scopes += std::to_string((*push)->index());
    } else if (std::holds_alternative<Pop>(item)) {
      scopes.pop_back();
    } else if (const auto* fill = std::get_if<BoxFill>(&std::get<Primitive>(item))) {
      const auto [x, y, width, height] = fill->box.rect;
      fills.push_back(fmt::format("{} {:.4f} {:.4f} {:.4f} {:.4f}", scopes, x + 1000.00001, y + 1000.00001,
                                  width + 0.00001, height + 0.00001));
    }
  }
  return fills;
}

struct Feed {
  BoxTree tree{{.rect = {0, 0, 100, 100}}};
  NodeId list =
      tree.add(BoxTree::root(),
               {.rect = {0, 0, 100, 100}, .id = "list", .overflow = Overflow{.y = Overflow::Mode::scroll}});
  std::vector<NodeId> rows;

  explicit Feed(int count) {
    for (int i = 0; i < count; ++i) rows.push_back(tree.add(list, {{0, 10.0 * i, 80, 8}, blue}));
  }

  /// How many items a paint has to write, which is those of the chunks that `before` lacks.
  std::size_t items_painted_after(const DisplayList& before) {
    std::set<const detail::DisplayChunk*> known;
    count_new_items(before, known);
    return count_new_items(must(tree.paint(shared_engine())), known);
  }

  static std::size_t count_new_items(const DisplayList& list, std::set<const detail::DisplayChunk*>& known) {
    if (!known.insert(&list.chunk()).second) return 0;
    std::size_t count = list.chunk().items.size() + list.chunk().nested.size();
    for (const detail::NestedList& nested : list.chunk().nested) count += count_new_items(nested.list, known);
    return count;
  }
};

}  // namespace

TEST_CASE("after random edits to a box tree, the kept pixels equal those of a fresh tree in a fresh frame") {
  const unsigned seed = GENERATE(range(0U, 12U));
  RandomBoxes random(seed);
  Document document(shared_engine());
  Screen screen;
  for (int step = 0; step < 90; ++step, random.change()) {
    CAPTURE(seed, step);
    must(document.apply(Transaction()
                            .set_display_list(must(random.tree().paint(shared_engine(), random.options())))
                            .set_viewport(random.viewport())));
    screen.show(document);
    const DisplayList fresh = must(copy_of(random.tree()).paint(shared_engine(), random.options()));
    REQUIRE(screen.image == must(shared_engine().render(fresh, random.viewport())));
  }
}

TEST_CASE("where a tree is cut into runs changes neither the paint order nor the scopes") {
  const unsigned seed = GENERATE(range(0U, 150U));
  CAPTURE(seed);
  RandomBoxes random(seed, 30);
  RandomItems dice(seed, {});
  BoxTree padded = copy_of(random.tree(), [&] { return dice.below(3) == 0 ? 40 : 0; });
  REQUIRE(fills_in_scopes(must(padded.paint(shared_engine()))) ==
          fills_in_scopes(must(random.tree().paint(shared_engine()))));
}

TEST_CASE("an edit among many rows paints one run and the path to it") {
  Feed feed(20'000);
  const DisplayList before = must(feed.tree.paint(shared_engine()));
  CHECK(feed.items_painted_after(before) == 0);
  const NodeId row = feed.rows[12'345];
  SECTION("a colour") {
    feed.tree.edit(row).background_color = red;
  }
  SECTION("a removal") {
    feed.tree.remove(row);
  }
  SECTION("an insertion") {
    feed.tree.insert_before(row, {{0, 0, 9, 9}, red});
  }
  SECTION("a z-index") {
    feed.tree.edit(row).z_index = 3;
  }
  SECTION("the container's place and size") {
    feed.tree.edit(feed.list).rect = {3.5, 4, 90, 70};
  }
  const std::size_t painted = feed.items_painted_after(before);
  CHECK(painted > 0);
  CHECK(painted < 64 + 3 * 16 + 8);
}

TEST_CASE("a list that was painted earlier is not changed by later edits") {
  Feed feed(100);
  const DisplayList before = must(feed.tree.paint(shared_engine()));
  const DisplayList flat = flattened(before);
  feed.tree.edit(feed.rows[0]).background_color = red;
  feed.tree.remove(feed.rows[1]);
  CHECK(pixel_at(picture_of(must(feed.tree.paint(shared_engine()))), 5, 5) == red_pixel);
  CHECK(picture_of(before) == picture_of(flat));
}

TEST_CASE("a tree paints whole again after a paint that failed") {
  Feed feed(100);
  must(feed.tree.paint(shared_engine()));
  const NodeId top = feed.tree.add(feed.rows[50], {});
  for (NodeId node = top; feed.tree.size() < 5000;) node = feed.tree.add(node, {});
  feed.tree.edit(feed.rows[0]).background_color = red;
  REQUIRE_FALSE(feed.tree.paint(shared_engine()));
  feed.tree.remove(top);
  feed.tree.edit(feed.rows[1]).background_color = green;
  const RawImage picture = picture_of(must(feed.tree.paint(shared_engine())));
  CHECK(pixel_at(picture, 5, 5) == red_pixel);
  CHECK(pixel_at(picture, 5, 15) == green_pixel);
}

}  // namespace smalti::test
