#include "support/pictures.hpp"

namespace smalti::test {

TEST_CASE("the README's program paints white text on a blue box") {
  const Workspace folder;
  REQUIRE(folder.run(EXAMPLES "/hello").status == 0);
  const RawImage image = picture_in(folder, "hello.png");
  CHECK(pixel_at(image, 10, 60) == Rgba{255, 255, 255, 255});
  CHECK(pixel_at(image, 28, 60) == Rgba{0x25, 0x63, 0xeb, 255});
  int brightest = 0;  // In the stem of the H.
  for (int x = 36; x < 44; ++x) brightest = std::max<int>(brightest, pixel_at(image, x, 55)[0]);
  CHECK(brightest > 240);
}

TEST_CASE("the layout example wraps its title, and measures its leaf") {
  const Workspace folder;
  CHECK(folder.run(EXAMPLES "/layout").output == "The map is at x = 50, and 250 high.\n");
  CHECK(picture_in(folder, "card.png").height() > 2 * 24 + 2 * 28 + 8 + 16);
}

TEST_CASE("the live example hits the row that it scrolled under the pointer") {
  CHECK_THAT(Workspace().run(EXAMPLES "/live").output, contains("row 2 is under the pointer"));
}

TEST_CASE("the swapping example scrolls on through each backend") {
  CHECK(Workspace().run(EXAMPLES "/swap_backend").output ==
        "cpu shows a light row on top; gl shows a light row on top; cpu shows a dark row on top; "
        "the offset is 120.\n");
}

TEST_CASE("the manual's pieces run, on the README's scene") {
  const Workspace folder;
  const Workspace::Outcome outcome = folder.run(EXAMPLES "/tour " SOURCE_ROOT "/examples/card.yaml");
  CHECK(outcome.errors.empty());
  CHECK_THAT(outcome.output, contains("The caret is at byte 1."));
  CHECK(picture_in(folder, "photo.png").size() == picture_in(folder, "photo.jpg").size());
  CHECK(std::abs(pixel_at(picture_in(folder, "tour.png"), 340, 140)[0] - 128) <= 1);
}

}  // namespace smalti::test
