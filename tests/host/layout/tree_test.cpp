#include <smalti/deadline.hpp>

#include "host/layout/layout_support.hpp"

namespace smalti::test {

TEST_CASE("a layout tree refuses nodes that are gone or of the wrong kind") {
  LayoutTree tree;
  const LayoutNode box = tree.add(tree.root(), {}), text = tree.add_text(box, "X");
  CHECK_THROWS_AS(tree.add(text, {}), std::out_of_range);
  CHECK_THROWS_AS(tree.set_text(box, "Y"), std::out_of_range);
  CHECK_THROWS_AS(tree.insert_before(tree.root(), {}), std::out_of_range);
  tree.remove(box);
  tree.add(tree.root(), {});
  CHECK_FALSE(tree.contains(text));
  CHECK_THROWS_AS(tree[box], std::out_of_range);
  CHECK(tree.size() == 2);
}

TEST_CASE("a canvas side that is unset fits the content") {
  CssTree page("max-width: 55px");
  page.add(page.root, "margin: 5px 0", "XXX XXX");
  page.lay_out({});
  CHECK(page.tree.rect(page.root) == Rect{0, 0, 55, 30});
  page.lay_out({20, 10});
  CHECK(page.tree.scroll_size() == Size{30, 25});
}

TEST_CASE("an app's function measures a leaf, and gives it a baseline") {
  CssTree page("display: flex; align-items: baseline");
  const LayoutNode text = page.add(page.root, "", "XX");
  const MeasureFunction area_of_1600 = [](const MeasureRequest& request) {
    const double width = std::clamp(request.width, 20.0, 160.0);
    return Measurement{{width, 1600 / width}, 15};
  };
  const LayoutNode leaf = page.tree.add(page.root, {.measure = area_of_1600});
  CHECK(page.rect(leaf) == Rect{20, 0, 80, 20});
  CHECK(page.rect(text).y == 7);
}

TEST_CASE("after a failure the tree can be mended and laid out") {
  CssTree page;
  LayoutNode deepest = page.add(page.root, "height: 7px");
  const LayoutNode top = deepest;
  page.lay_out();
  for (int i = 0; i < 100'000; ++i) deepest = page.tree.add(deepest, {});
  const Error error = refusal(page.tree.lay_out(square_engine()));
  CHECK(error.code == ErrorCode::limit_exceeded);
  CHECK_THAT(error.message, contains("nesting"));
  page.tree.remove(*page.tree.first_child(top));
  CHECK(page.rect(top) == Rect{0, 0, 100, 7});
  CHECK(page.tree.boxes().size() == 2);
}

TEST_CASE("a cancellation stops layout") {
  CssTree page;
  for (int i = 0; i < 1000; ++i) page.tree.add(page.root, {});
  const Cancellation cancellation;
  cancellation.cancel();
  const Deadline deadline({}, cancellation);
  CHECK(refusal(page.tree.lay_out(square_engine())).code == ErrorCode::cancelled);
}

TEST_CASE("absurd track counts and spans are clamped") {
  CssTree page;
  const LayoutNode grid = page.add(
      page.root, "display: grid; grid-template-columns: repeat(2000000000, 1px); grid-auto-rows: 2px");
  CHECK(page.rect(page.add(grid, "grid-column: 1 / -1; grid-row: span 2000000000")) ==
        Rect{0, 0, 10'000, 20'000});
}

TEST_CASE("cells span columns and rows") {
  CssTree page;
  const LayoutNode table = page.add(page.root, "display: table");
  const LayoutNode upper = page.add(table, "display: table-row"),
                   lower = page.add(table, "display: table-row");
  const LayoutNode tall = page.add(upper, "display: table-cell; height: 60px", "X");
  const LayoutNode wide = page.add(upper, "display: table-cell", "XXXXXXXX");
  page.tree.edit(tall).row_span = 0;
  page.tree.edit(wide).column_span = 4'000'000'000;
  const LayoutNode narrow = page.add(lower, "display: table-cell; padding: 5px 0", "X");
  page.add(lower, "display: table-cell", "XXX");
  // The 80 px are shared as 1 to 3, and the 60 px as 10 to 20.
  CHECK(page.rect(wide) == Rect{10, 0, 80, 20});
  CHECK(page.rect(narrow) == Rect{10, 20, 20, 40});
}

TEST_CASE("an inline element has a rectangle on each line") {
  CssTree page;
  page.tree.add_text(page.root, "XXXXXX ");
  const LayoutNode span = page.add(page.root, "display: inline", "XX XXXX");
  page.lay_out();
  CHECK(page.tree.fragment_rects(span) == std::vector<Rect>{{70, 0, 20, 10}, {0, 10, 40, 10}});
}

TEST_CASE("in quirks mode a percentage height passes over automatic ones") {
  CssTree page;
  const LayoutNode half = page.add(page.add(page.root, ""), "height: 50%");
  CHECK(page.rect(half).height == 0);
  page.lay_out({.width = 100, .height = 100, .percent_height_quirk = true});
  CHECK(page.tree.rect(half)->height == 50);
}

TEST_CASE("counters are written in their styles") {
  using enum ListStyleType;
  CHECK(format_counter(1994, upper_roman) == "MCMXCIV");
  CHECK(format_counter(4000, lower_roman) == "4000");
  CHECK(format_counter(28, lower_alpha) == "ab");
  CHECK(format_counter(0, lower_greek) == "0");
  CHECK(format_counter(7, decimal_leading_zero) == "07");
  CHECK(format_counter(-12, arabic_indic) == "-١٢");
  CHECK(format_counter(715, hebrew) == "תשטו");
  CHECK(format_counter(1988, armenian) == "ՌՋՁԸ");
  CHECK(format_counter(10'011, georgian) == "ჵია");
}

}  // namespace smalti::test
