#include <smalti/box_tree.hpp>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

using Position = Box::Position;
using Flow = Box::Flow;

/// Each test runs with small boxes, and with ones whose children are kept in runs.
struct Page {
  BoxTree tree{{.rect = {0, 0, 100, 100}}};
  int fillers = GENERATE(0, 40);

  NodeId add(NodeId parent, Box box) {
    const NodeId node = tree.add(parent, std::move(box));
    for (int i = 0; i < fillers; ++i) tree.add(node, {});
    return node;
  }

  /// Its background is `name` wide. Its content and its outline are named by their colours.
  NodeId add_named(NodeId parent, int name, Position position, Flow flow = Flow::block) {
    const Color color = Color::rgb(static_cast<std::uint32_t>(name));
    Box box{{0, 0, 1.0 * name, 9}, red, Drawing{.path = path_of("M0 0H9V9Z"), .fill = color}};
    box.edges.edit().outline.line = {1, color};
    box.position = position;
    box.flow = flow;
    return add(parent, std::move(box));
  }

  /// As in "b1 c1 o1", for the background, the content and the outline of box 1.
  std::string paint_order() {
    std::string order;
    const auto name = [](Color color) { return std::to_string(std::lround(color.b * 255)) + " "; };
    const DisplayList list = must(tree.paint(shared_engine()));
    for (const DisplayList::Item& item : list.items()) {
      const auto* primitive = std::get_if<Primitive>(&item);
      if (const auto* fill = std::get_if<BoxFill>(primitive))
        order += "b" + std::to_string(std::lround(fill->box.rect.width)) + " ";
      if (const auto* path = std::get_if<PathFill>(primitive)) order += "c" + name(path->paint.color());
      if (const auto* outline = std::get_if<Border>(primitive)) order += "o" + name(outline->sides.top.color);
    }
    return order;
  }

  /// The scroll container "feed", 60 high, with 500 of content.
  NodeId add_feed(Position position = Position::absolute) {
    const NodeId feed =
        add(BoxTree::root(), {.rect = {10, 20, 50, 60},
                              .id = "feed",
                              .overflow = Overflow{.y = Overflow::Mode::scroll, .scrollbar_width = 0},
                              .position = position});
    add(feed, {.rect = {0, 0, 50, 500}, .position = Position::unpositioned});
    return feed;
  }

  RawImage scrolled_to(double y) {
    Document document = document_with(must(tree.paint(shared_engine())));
    must(document.apply(Transaction().scroll_to("feed", {0, y})));
    return fresh_picture(document);
  }
};

RawImage red_rect(const Rect& rect) {
  return picture_of(DisplayList().rect(rect, red));
}

}  // namespace

TEST_CASE("blocks paint their backgrounds, then come floats, content, outlines and positioned boxes") {
  Page page;
  const NodeId first = page.add_named(BoxTree::root(), 1, Position::unpositioned);
  page.add_named(first, 2, Position::relative);
  page.add_named(first, 3, Position::unpositioned, Flow::inline_level);
  const NodeId second = page.add_named(BoxTree::root(), 4, Position::unpositioned);
  page.add_named(second, 5, Position::unpositioned, Flow::floating);
  CHECK(page.paint_order() == "b1 b4 b5 c5 o5 c1 b3 c3 o3 c4 o1 o4 b2 c2 o2 ");
}

TEST_CASE("a float is painted atomically, but for the positioned boxes inside it") {
  Page page;
  const NodeId floating = page.add_named(BoxTree::root(), 1, Position::unpositioned, Flow::floating);
  page.add_named(floating, 2, Position::absolute);
  page.add_named(floating, 3, Position::unpositioned);
  page.tree.edit(page.add_named(floating, 4, Position::relative)).z_index = -1;
  page.add_named(BoxTree::root(), 5, Position::unpositioned);
  CHECK(page.paint_order() == "b4 c4 o4 b5 b1 b3 c1 c3 o3 o1 c5 o5 b2 c2 o2 ");
}

TEST_CASE("an unpositioned stacking context is painted with the positioned boxes") {
  Page page;
  page.tree.edit(page.add_named(BoxTree::root(), 1, Position::unpositioned)).compositing.edit().opacity =
      0.5F;
  page.add_named(BoxTree::root(), 2, Position::unpositioned);
  CHECK(page.paint_order() == "b2 c2 o2 b1 c1 o1 ");
}

TEST_CASE("a fixed box is placed on the canvas, and is neither scrolled nor clipped") {
  Page page;
  const NodeId inner = page.add(page.add_feed(), {.rect = {5, 5, 9, 9}});
  page.add(inner, {.rect = {2, 3, 90, 900}, .background_color = red, .position = Position::fixed});
  CHECK(page.scrolled_to(30) == red_rect({2, 3, 90, 900}));
  const Document document = document_with(must(page.tree.paint(shared_engine())));
  CHECK(must(document.scroll_state("feed")).range.height == 440);
}

TEST_CASE("a transformed ancestor is the containing block of a fixed box") {
  Page page;
  const NodeId inner =
      page.add(page.add_feed(), {.rect = {5, 40, 9, 9}, .space = Space{{Transform::translate(1, 0)}}});
  page.add(inner, {.rect = {2, 3, 90, 10}, .background_color = red, .position = Position::fixed});
  CHECK(page.scrolled_to(30) == red_rect({18, 33, 42, 10}));
}

TEST_CASE("an absolute box escapes an unpositioned scroll container, and a relative one does not") {
  Page page;
  const NodeId box =
      page.add(page.add_feed(Position::unpositioned), {.rect = {0, 40, 80, 10}, .background_color = red});
  CHECK(page.scrolled_to(30) == red_rect({10, 60, 80, 10}));
  page.tree.edit(box).position = Position::relative;
  CHECK(page.scrolled_to(30) == red_rect({10, 30, 50, 10}));
}

TEST_CASE("a sticky box keeps its inset until its containing block ends") {
  Page page;
  const NodeId section =
      page.add(page.add_feed(), {.rect = {0, 20, 50, 100}, .position = Position::unpositioned});
  const NodeId header = page.add(section, {.rect = {0, 0, 50, 10},
                                           .background_color = red,
                                           .position = Position::sticky,
                                           .sticky = Sticky{{.top = 5}}});
  CHECK(page.scrolled_to(10) == red_rect({10, 30, 50, 10}));
  CHECK(page.scrolled_to(70) == red_rect({10, 25, 50, 10}));
  CHECK(page.scrolled_to(108) == red_rect({10, 22, 50, 10}));
  page.tree.edit(section).rect.height = 200;
  CHECK(page.scrolled_to(108) == red_rect({10, 25, 50, 10}));
  page.tree.edit(header).sticky.edit().containing_block = Rect{0, 0, 50, 99};
  CHECK(page.scrolled_to(108) == red_rect({10, 21, 50, 10}));
}

TEST_CASE("a sticky box sticks to the nearest scroll container, even one that nothing scrolls") {
  Page page;
  const NodeId still = page.add(
      page.add_feed(), {.rect = {0, 20, 50, 100}, .overflow = Overflow{.y = Overflow::Mode::hidden}});
  page.add(still, {.rect = {0, 0, 50, 20},
                   .background_color = red,
                   .position = Position::sticky,
                   .sticky = Sticky{{.top = 0}}});
  CHECK(page.scrolled_to(30) == red_rect({10, 20, 50, 10}));
}

}  // namespace smalti::test
