#include "support/pictures.hpp"
#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

/// The pixel at (10, 10) of these boxes over a red canvas.
Rgba pixel_over_red(const std::string& boxes) {
  return pixel_at(picture_of(list_from(boxes), {100, 100}, 1, red), 10, 10);
}

/// Each lets three fifths of a box through.
std::string fading_effect() {
  return GENERATE(as<std::string>(), "opacity: 0.6", "filter: opacity(0.6)",
                  "mask-image: 'linear-gradient(#0009, #0009)'");
}

}  // namespace

TEST_CASE("a box's backdrop filter sees what is beneath its own effects, but not its parent's") {
  const std::string effect = fading_effect();
  const std::string box = "{box: [0, 0, 50, 50], ", inverts = "backdrop-filter: invert(1)}";
  CAPTURE(effect);
  CHECK(pixel_over_red(box + effect + ", " + inverts) == Rgba{102, 153, 153, 255});
  CHECK(pixel_over_red(box + effect + ", children: [" + box + inverts + "]}") == red_pixel);
  CHECK(pixel_over_red(box + effect + ", background: yellow, children: [" + box + inverts + "]}") ==
        Rgba{102, 0, 153, 255});
}

TEST_CASE("under perspective too, a parent's effects hide the backdrop from its child") {
  const std::string tilted =
      "{box: [0, 0, 50, 50], transform: perspective(500px) rotateY(9deg), opacity: 0.6, ";
  CHECK(pixel_over_red(tilted + "backdrop-filter: invert(1)}") == Rgba{102, 153, 153, 255});
  CHECK(pixel_over_red(tilted + "children: [{box: [0, 0, 50, 50], backdrop-filter: invert(1)}]}") ==
        red_pixel);
}

TEST_CASE("a mask ends at its box's rounded corners") {
  const auto masked = [](const std::string& radius) {
    return pixel_over_red("{box: [0, 0, 100, 100], mask-image: 'linear-gradient(red, red)', border-radius: " +
                          radius + ", children: [{box: [0, 0, 100, 100], background: blue}]}");
  };
  CHECK(masked("10%") == blue_pixel);
  CHECK(masked("50%") == red_pixel);
}
