#include "support/pictures.hpp"

namespace smalti::test {
namespace {

RawImage gradient_picture(const Gradient& gradient) {
  return picture_of(DisplayList().rect({0, 0, 100, 100}, gradient));
}

}  // namespace

TEST_CASE("a gradient from white to transparent stays white over white") {
  CHECK(channel_range(gradient_picture({LinearGradient{{0, 0}, {100, 0}}, {{0, white}, {1, transparent}}}),
                      0) == std::pair(255, 255));
}

TEST_CASE("gradients take their colour at the pixel's centre") {
  const std::vector<GradientStop> ramp{{0, black}, {1, red}};
  // 49.7 is dithered to the levels on either side.
  CHECK(channel_range(gradient_picture({LinearGradient{{0, 0}, {0, 100}}, ramp}), 0, {0, 19, 100, 1}) ==
        std::pair(49, 50));  // 19.5 / 100
  CHECK(pixel_at(gradient_picture({LinearGradient{{0, 0}, {10, 0}}, ramp, true}), 42, 7)[0] ==
        64);  // 2.5 / 10
  CHECK(pixel_at(gradient_picture({RadialGradient{{0.5, 0.5}, {50, 100}}, ramp}), 12, 32)[0] ==
        102);  // |(0.24, 0.32)|
  CHECK(pixel_at(gradient_picture({ConicGradient{{50.5, 50.5}, 90}, ramp}), 30, 70)[0] ==
        Approx(255 * 0.375).margin(0.99));  // 135 / 360
}

TEST_CASE("a gradient that repeats many times in a pixel shows its mean colour") {
  Gradient gradient{LinearGradient{{0, 0}, {0.013, 0.007}}, {{0, black}, {0.4, white}, {1, white}}, true};
  if (GENERATE(false, true)) gradient.geometry = RadialGradient{{50, 50}, {70, 0.003}};
  const RawImage image = picture_of(DisplayList().add(BoxFill{{{0, 0, 100, 100}}, Paint(gradient)}));
  CHECK(channel_range(image, 1) == std::pair{204, 204});
}

TEST_CASE("a hard stop falls between the right two pixels of a long gradient") {
  const Gradient stripes{LinearGradient{{0, 0}, {3000, 0}},
                         {{0, red}, {0.677, red}, {0.677, blue}, {1, blue}}};
  const RawImage image = picture_of(DisplayList().rect({0, 0, 3000, 1}, stripes), {3000, 1});
  CHECK(pixel_at(image, 2030, 0) == red_pixel);
  CHECK(pixel_at(image, 2031, 0) == blue_pixel);
}

TEST_CASE("an enlarged image has no dark fringe next to transparent black") {
  const ImageRef image = image_of({2, 1}, PixelFormat::rgba8, {255, 255, 255, 255, 0, 0, 0, 0});
  CHECK(channel_range(picture_of(DisplayList().image({0, 0, 32, 16}, image)), 0) == std::pair(255, 255));
  CHECK(painted_area(DisplayList().image({0, 0, 32, 16}, image)) == Approx(16 * 16).margin(1));
}

TEST_CASE("enlarged images show nothing of each other at their edges") {
  const auto flat = [](std::uint8_t r, std::uint8_t b) {
    return image_of({2, 2}, PixelFormat::rgb8, {r, 0, b, r, 0, b, r, 0, b, r, 0, b});
  };
  CHECK(
      picture_of(DisplayList().image({0, 0, 50, 100}, flat(255, 0)).image({50, 0, 50, 100}, flat(0, 255))) ==
      picture_of(DisplayList().rect({0, 0, 50, 100}, red).rect({50, 0, 50, 100}, blue)));
}

TEST_CASE("a checkerboard at a seventh of its size is even grey") {
  std::vector<std::uint8_t> levels(std::size_t{700} * 700);
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = (i + i / 700) % 2 == 0 ? 0 : 255;
  const auto [darkest, lightest] = channel_range(
      picture_of(DisplayList().image({0, 0, 100, 100}, image_of({700, 700}, PixelFormat::r8, levels))), 0);
  CHECK(darkest >= 125);  // 24 or 25 of the 49 pixels are white.
  CHECK(lightest <= 130);
}

TEST_CASE("a 4080 by 3060 picture in 100 by 100 is its average") {
  RawImage photo = must(RawImage::allocate({4080, 3060}, PixelFormat::r8, Alpha::straight));
  for (std::uint32_t x = 0; x < 4080; ++x)
    photo.row(0)[x] = static_cast<std::uint8_t>(x < 2040 ? 40 + x % 3 * 20 : 200);
  for (std::uint32_t y = 1; y < 3060; ++y) std::memcpy(photo.row(y), photo.row(0), 4080);
  const RawImage image = picture_of(DisplayList().image({0, 0, 100, 100}, std::move(photo)));
  CHECK(channel_range(image, 0, {0, 0, 50, 100}).first >= 59);
  CHECK(channel_range(image, 0, {0, 0, 50, 100}).second <= 61);
  CHECK(channel_range(image, 0, {50, 0, 50, 100}) == std::pair(200, 200));
}

TEST_CASE("tiles repeat with their gaps, along the axes that repeat") {
  const Paint tiles(ImagePattern{image_of({1, 1}, PixelFormat::rgb8, {255, 0, 0})},
                    {{35, 10, 10, 20}, true, false, {20, 0}});
  CHECK(picture_of(DisplayList().rect({0, 0, 70, 100}, tiles)) ==
        picture_of(
            DisplayList().rect({5, 10, 10, 20}, red).rect({35, 10, 10, 20}, red).rect({65, 10, 5, 20}, red)));
}

}  // namespace smalti::test
