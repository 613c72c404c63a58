#include "support/random_lists.hpp"

namespace smalti::test {

TEST_CASE("absurd but finite numbers give a picture, or an error that names a limit") {
  const unsigned seed = GENERATE(range(0U, 400U));
  CAPTURE(seed);
  RandomItems items(seed, {0, 0, 100, 100}, true);
  DisplayList list;
  for (int i = 0; i < 12; ++i) items.add_to(list);
  static const Engine engine = must(Engine::create({.limits = {.image_pixels = 1 << 22}}));
  const auto picture = engine.render(list.rect({0, 0, 1, 1}, red), {{150, 150}});
  if (picture) {
    CHECK(pixel_at(*picture, 0, 0) == red_pixel);
  } else {
    CHECK_THAT(picture.error().message, contains("image-pixels"));
  }
}

}  // namespace smalti::test
