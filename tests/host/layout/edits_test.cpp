// What an edit and a deep tree cost. The fuzz target checks that edits give the right result.
#include "host/layout/layout_support.hpp"

namespace smalti::test {

TEST_CASE("an edit that moves nothing else costs the same in a long list as in a short one") {
  const std::string container =
      GENERATE("", "display: flex; flex-direction: column", "display: grid; grid-template-columns: 90px");
  const auto cost_among = [&](int rows) {
    CssTree page;
    const LayoutNode list = page.add(page.root, container);
    LayoutNode cell;
    for (int i = 0; i < rows; ++i) cell = page.add(page.add(list, "display: flex"), "flex: 1", "XX");
    page.lay_out();
    page.tree.set_text(*page.tree.first_child(cell), "XXX X");
    return page.lay_out();
  };
  const LayoutStats few = cost_among(3), many = cost_among(300);
  CHECK(many.layouts == few.layouts);
  CHECK(many.layouts <= 5);
  CHECK(many.boxes_written == 1);
}

TEST_CASE("a taller row moves those after it without laying them out") {
  CssTree page;
  const LayoutNode first = page.add(page.root, "", "X");
  LayoutNode last;
  for (int i = 0; i < 50; ++i) last = page.add(page.root, "", "X");
  page.lay_out();
  page.tree.set_text(*page.tree.first_child(first), "XXXXXX XXXXXX");
  CHECK(page.lay_out().layouts == 2);
  CHECK(page.rect(last).y == 510);
}

TEST_CASE("a new colour lays out nothing, and neither does no edit") {
  CssTree page;
  const LayoutNode box = page.add(page.root, "height: 20px", "X");
  page.lay_out();
  CHECK(page.lay_out().boxes_written == 0);
  page.tree.edit(box).box.background_color = red;
  const LayoutStats stats = page.lay_out();
  CHECK(stats.layouts == 0);
  CHECK(stats.boxes_written == 1);
  CHECK(pixel_at(page.picture(), 50, 15) == red_pixel);
}

TEST_CASE("moving an absolute box lays out only itself") {
  CssTree page;
  for (int i = 0; i < 20; ++i) page.add(page.root, "", "X");
  const LayoutNode box = page.add(page.root, "position: absolute; width: 5px; height: 5px");
  page.lay_out();
  page.tree.edit(box).style.edit().inset.left = Length{30};
  CHECK(page.lay_out().layouts == 1);
  CHECK(page.rect(box) == Rect{30, 200, 5, 5});
}

TEST_CASE("the work is linear in the depth") {
  const auto [even, odd] = GENERATE(table<std::string, std::string>({
      {"display: flex", "display: flex; flex-direction: column; flex: 1"},
      {"display: flex; flex-wrap: wrap", "display: flex; flex-flow: column wrap"},
      {"display: flex; align-items: baseline", "display: grid; align-items: baseline"},
      {"display: grid; grid-template-columns: auto 1fr", "display: grid; height: 100%"},
      {"display: table; width: 90%", "display: table-cell"},
      {"float: left", "display: inline-block"},
  }));
  const auto layouts_at = [&, &even = even, &odd = odd](int depth) {
    CssTree page;
    LayoutNode parent = page.root;
    for (int level = 0; level < depth; ++level) {
      page.add(parent, "padding: 1px", "X X");
      parent = page.add(parent, (level % 2 == 0 ? even : odd) + "; padding: 1px");
    }
    return page.lay_out({4000}).layouts;
  };
  CAPTURE(even, odd);
  CHECK(layouts_at(40) < 5 * layouts_at(10));
}

}  // namespace smalti::test
