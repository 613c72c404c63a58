// Shapes that a scene file gives to a box.
#include <numbers>

#include "support/font_files.hpp"
#include "support/pictures.hpp"
#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("clip-path keeps the area of its shape") {
  const auto area = [](const std::string& shape) {
    return painted_area(
        list_from("{box: [10, 20, 80, 60], background: red, padding: 10px, clip-path: \"" + shape + "\"}"));
  };
  constexpr double pi = std::numbers::pi;
  CHECK(area("none") == 4800);
  CHECK(area("content-box") == 2400);
  CHECK(area("inset(10% 10px)") == 48 * 60);
  CHECK(area("inset(0 round 10px)") == Approx(4800 - (4 - pi) * 100).epsilon(0.005));
  CHECK(area("inset(60%)") == 0);
  CHECK(area("circle()") == Approx(pi * 900).epsilon(0.01));
  CHECK(area("circle(20px at 0 0)") == Approx(pi * 100).epsilon(0.01));
  CHECK(area("ellipse(50% 25%)") == Approx(pi * 40 * 15).epsilon(0.01));
  CHECK(area("polygon(0 0, 100% 0, 0 100%) content-box") == Approx(1200).epsilon(0.005));
  CHECK(area("path(evenodd, 'M0 0H20V20H0Z M5 5H15V15H5Z')") == 300);
}

TEST_CASE("an infinite radius makes a pill") {
  CHECK(
      picture_of(list_from("{box: [0, 0, 90, 40], background: red, border-radius: calc(infinity * 1px)}")) ==
      picture_of(DisplayList().rect({0, 0, 90, 40}, red, Radii::all(20))));
}

TEST_CASE("a box takes radii in pixels") {
  Box box{.rect = {0, 0, 90, 40}, .background_color = red, .radii = Radii::all(3)};
  box.radii = Radii::all(6);
  CHECK(picture_of(must(BoxTree(box).paint(shared_engine()))) ==
        picture_of(DisplayList().rect(box.rect, red, Radii::all(6))));
  box.radii = Shared(CornerRadii{centered});
  CHECK((*box.radii)[0] == centered);
  box.radii = {};
  CHECK_FALSE(box.radii);
}

TEST_CASE("paint-order puts a path's stroke under its fill") {
  CHECK(picture_of(list_from("{box: [0, 0, 90, 90], path: M10 10H50V50H10Z, fill: red, stroke: blue, "
                             "stroke-width: 8, paint-order: stroke}")) ==
        picture_of(DisplayList().rect({6, 6, 48, 48}, blue).rect({10, 10, 40, 40}, red)));
}

TEST_CASE("a scene's font may be a data: URL, and have descriptors") {
  const auto url_of = [](const FontRecipe& recipe) {
    std::string url = "'data:font/ttf,";
    for (const std::uint8_t byte : ttf_of(recipe))
      url += {'%', "0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
    return url + "'";
  };
  const std::string fonts =
      "fonts: [{src: " + url_of({.width = 100}) +
      ", weight: 600 800, unicode-range: 'U+4??, U+42-5A'}, {src: " + url_of({.width = 200}) +
      "}, {src: " + url_of({.width = 300}) + ", weight: 600 800, unicode-range: u+4?}]";
  const auto area = [&](const std::string& font) {
    SceneFile scene =
        scene_from("{size: [99, 99], background: none, text: A, font: " + font + " Blocks, " + fonts + "}");
    return painted_area(must(scene.paint()).at(0).list);
  };
  CHECK(area("100px") == Approx(20 * 70).epsilon(0.01));
  CHECK(area("bold 100px") == Approx(30 * 70).epsilon(0.01));
}
