#include "support/random_lists.hpp"

namespace smalti::test {

TEST_CASE("boxes that abut show no seam at a fractional scale") {
  DisplayList list;
  for (int i = 0; i < 3; ++i) list.rect({33.0 * i, 0, 33, 10}, black);
  const RawImage image = picture_of(list, {110, 10}, 1.25);
  CHECK(channel_range(image, 0, {0, 0, 124, 12}) == std::pair(0, 0));
  CHECK(pixel_at(image, 124, 0) == white_pixel);
}

TEST_CASE("a 1 px border is equally thick on all sides wherever it lies") {
  const double at = GENERATE(3.0, 3.2, 3.5, 4.0, 4.7);
  const RawImage image = picture_of(DisplayList().border({at, at, 21, 20}, {1, black}), {30, 30}, 1.5);
  int across = 0, down = 0;
  for (int i = 0; i < 45; ++i) {
    across += 255 - pixel_at(image, i, 20)[0];
    down += 255 - pixel_at(image, 20, i)[0];
  }
  CHECK(across == 2 * 255);
  CHECK(down == 2 * 255);
}

TEST_CASE("a caret is one pixel wide wherever it lies, even with no width of its own") {
  const double x = GENERATE(10.0, 10.3, 10.6);
  CHECK(painted_area(DisplayList().cursor({x, 0, GENERATE(0.0, 0.9), 10}, black), {20, 20}, 1.5) == 15);
}

TEST_CASE("rows far down a document are evenly spaced") {
  constexpr double far = 50'000'000;
  DisplayList list;
  list.push(ScrollContainer{{"rows", {0, 0, 10, 210}, {0, 0, 10, 2 * far}, {0, far}}});
  list.rect({0, 0, 10, 2 * far}, blue, Radii::all(3));
  for (int row = 0; row < 10; ++row) list.rect({0, far + 21 * row, 10, 1}, red);
  const RawImage image = picture_of(list.pop(), {10, 210});
  for (int y = 0; y < 210; ++y) CHECK(pixel_at(image, 5, y) == (y % 21 == 0 ? red_pixel : blue_pixel));
}

TEST_CASE("a box turned by a quarter still has sharp edges") {
  const RawImage turned = picture_of(
      DisplayList().push_transform(Transform::rotate(90), {50.2, 50}).rect({30, 40, 40, 20}, red).pop());
  CHECK(turned == picture_of(DisplayList().rect({40, 30, 20, 40}, red)));
}

TEST_CASE("glyphs sit on whole pixels down and quarter pixels across") {
  // The font rounds its edges to pixels, so it shows whether it was given a quarter or a half.
  const auto at = [](Point origin) {
    return picture_of(DisplayList().glyphs(origin, GlyphRun(square_font(), 20, std::array{Glyph{1}}), black));
  };
  CHECK(at({10.3, 30.4}) == picture_of(DisplayList().rect({10, 20, 10, 10}, black)));
  CHECK(at({10.4, 30.5}) == picture_of(DisplayList().rect({11, 21, 10, 10}, black)));
}

TEST_CASE("a large glyph is drawn from its outline") {
  const GlyphRun run(square_font(), 600, std::array{Glyph{1}});
  CHECK(picture_of(DisplayList().glyphs({10, 310}, run, black), {320, 320}) ==
        picture_of(DisplayList().rect({10, 10, 300, 300}, black), {320, 320}));
}

TEST_CASE("a scene that is moved by whole pixels paints the same bytes, moved") {
  constexpr Rect field{0, 0, 330, 200};
  constexpr int dx = 93, dy = 51;
  const unsigned seed = GENERATE(range(0U, 40U));
  CAPTURE(seed);
  const auto paint = [seed, field](Point offset) {
    RandomItems items(seed, field);
    DisplayList list;
    list.push(ScrollContainer{{"", {-1000, -1000, 3000, 3000}, {-2000, -2000, 5000, 5000}, -offset}});
    list.push_clip({-290, -290, 990, 880});
    for (int i = 0; i < 25; ++i) items.add_to(list);
    return picture_of(list.pop().pop(), {1100, 950});
  };
  // The clip moves with the scene and stays on the canvas, so both show the same part, on different tiles.
  const RawImage first = paint({300, 300}), second = paint({300 + dx, 300 + dy});
  int differing_rows = 0;
  for (std::uint32_t y = 0; y < 950 - dy; ++y) {
    differing_rows +=
        std::memcmp(first.row(y), second.row(y + dy) + 4 * dx, std::size_t{4} * (1100 - dx)) != 0 ? 1 : 0;
  }
  CHECK(differing_rows == 0);
}

TEST_CASE("the picture does not depend on the number of threads") {
  RandomItems items(GENERATE(range(0U, 5U)), {0, 0, 600, 400});
  DisplayList list;
  for (int i = 0; i < 150; ++i) items.add_to(list);
  const auto with_threads = [&list](unsigned threads) {
    return must(must(Engine::create({.threads = threads})).render(list, {{600, 400}}));
  };
  CHECK(with_threads(1) == with_threads(5));
}

}  // namespace smalti::test
