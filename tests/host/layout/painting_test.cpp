// What layout gives the BoxTree, beyond rectangles.
#include "host/layout/layout_support.hpp"

namespace smalti::test {
namespace {

std::string painted_text(CssTree& page) {
  std::string text;
  for (const Glyphs& glyphs : items_of<Glyphs>(must(page.tree.paint(square_engine(), {100, 100}))))
    text += glyphs.run.text().text;
  std::erase(text, ' ');
  return text;
}

}  // namespace

TEST_CASE("list items are numbered, and renumbered when one is removed") {
  CssTree page("list-style: decimal inside");
  const LayoutNode first = page.add(page.root, "display: list-item", "X");
  page.add(page.root, "display: list-item", "Y");
  page.tree.edit(page.add(page.root, "display: list-item")).ordinal = 7;
  CHECK(painted_text(page) == "1.X2.Y7.");
  page.tree.remove(first);
  CHECK(painted_text(page) == "1.Y7.");
}

TEST_CASE("an outside marker ends at the item's start, on its first baseline") {
  CssTree page;
  page.add(page.add(page.root, "display: list-item; list-style: 'Y'; color: red; margin-left: 30px"),
           "padding-top: 20px", "X");
  const RawImage image = page.picture();
  CHECK(pixel_at(image, 25, 24) == red_pixel);
  CHECK(pixel_at(image, 25, 4) == white_pixel);
  CHECK(pixel_at(image, 15, 24) == white_pixel);
}

TEST_CASE("percentage padding is of the containing block, also for what is painted") {
  CssTree page("padding: 0 25px");
  page.add(page.root, "padding-left: 20%; color: blue", "X");
  const RawImage image = page.picture();
  CHECK(pixel_at(image, 34, 4) == white_pixel);
  CHECK(pixel_at(image, 36, 4) == blue_pixel);
}

TEST_CASE("a collapsed border is painted once, across the line between its cells") {
  CssTree page("border-collapse: collapse");
  const LayoutNode table = page.add(page.root, "display: table");
  page.add(table, "display: table-cell; width: 20px; height: 20px; border-right: 2px solid blue");
  page.add(table, "display: table-cell; width: 20px; border-left: 6px solid red");
  const RawImage image = page.picture();
  for (int x = 19; x < 27; ++x)
    CHECK(pixel_at(image, x, 10) == (x >= 20 && x < 26 ? red_pixel : white_pixel));
}

TEST_CASE("a table's background is not behind its caption, nor a row's between its cells") {
  CssTree page("border-spacing: 10px");
  const LayoutNode table = page.add(page.root, "display: table; background: blue");
  page.add(table, "display: table-caption; height: 20px");
  const LayoutNode row = page.add(table, "display: table-row; background: red");
  for (int i = 0; i < 2; ++i) page.add(row, "display: table-cell; width: 10px; height: 10px");
  const RawImage image = page.picture();
  CHECK(pixel_at(image, 15, 10) == white_pixel);
  CHECK(pixel_at(image, 15, 35) == red_pixel);
  CHECK(pixel_at(image, 25, 35) == blue_pixel);
}

TEST_CASE("a relative inline moves its text and what it holds") {
  CssTree page;
  const LayoutNode span =
      page.add(page.root, "display: inline; position: relative; top: 30px; color: red", "X");
  const LayoutNode inside = page.add(span, "display: inline-block; width: 5px; height: 8px");
  CHECK(page.rect(inside) == Rect{10, 30, 5, 8});
  CHECK(pixel_at(page.picture(), 5, 4) == white_pixel);
  CHECK(pixel_at(page.picture(), 5, 34) == red_pixel);
}

TEST_CASE("a paragraph that is cut goes on at the top of the next column") {
  CssTree page;
  page.add(page.add(page.root, "columns: 2; column-gap: 20px; column-rule: 2px solid blue"), "color: red",
           "XXX XXX XXXX XXX");
  const RawImage image = page.picture();
  CHECK(pixel_at(image, 95, 4) == red_pixel);
  CHECK(pixel_at(image, 5, 24) == white_pixel);
  CHECK(pixel_at(image, 50, 10) == blue_pixel);
}

TEST_CASE("the padding after a scroll container's content can be scrolled to, and a sticky box stays") {
  CssTree page;
  const LayoutNode scroller =
      page.add(page.root, "height: 50px; overflow: hidden; padding-bottom: 10px; background: blue");
  page.add(page.add(scroller, "height: 200px; background: red"),
           "position: sticky; top: 10%; height: 5px; background: lime");
  page.tree.edit(scroller).box.overflow.edit().scroll = {0, 999};
  const RawImage image = page.picture();
  CHECK(pixel_at(image, 50, 8) == green_pixel);
  CHECK(pixel_at(image, 50, 49) == red_pixel);
  CHECK(pixel_at(image, 50, 51) == blue_pixel);
}

}  // namespace smalti::test
