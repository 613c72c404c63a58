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

TEST_CASE("strokes that mix the largest and the smallest steps give a picture") {
  const unsigned seed = GENERATE(range(0U, 2000U));
  CAPTURE(seed);
  std::mt19937 random(seed);
  const auto one_of = [&](std::initializer_list<double> values) {
    return values.begin()[random() % values.size()];
  };
  const auto number = [&] {
    return one_of({0, 0, 1e-22, 8e-7, 1.9e-6, 9, 30, 60, 1e9, 2e20, 2.1e24, 3e38, -9, -1e9, -3e38});
  };
  const auto point = [&] { return Point{number(), number()}; };
  PathBuilder path;
  path.move_to(point());
  for (int i = 0; i < 4; ++i) {
    const Point control = point();
    random() % 3 == 0 ? path.quad_to(control, point()) : path.line_to(point());
  }
  if (random() % 4 > 0) path.close();
  const StrokeStyle style{one_of({3, 40}), static_cast<LineCap>(random() % 3),
                          static_cast<LineJoin>(random() % 3), 4, std::vector<double>(random() % 3, 5)};
  const DisplayList list = DisplayList().stroke(path.build(), black, style).rect({0, 0, 1, 1}, red);
  CHECK(pixel_at(must(shared_engine().render(list, {{64, 64}})), 0, 0) == red_pixel);
}

}  // namespace smalti::test
