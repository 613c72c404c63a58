// Masks, background blending and the shape() function, from their CSS.
#include <numbers>

#include "support/pictures.hpp"
#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

/// The area that is left of a black box of 80 by 60, whose content box is 60 by 40.
double area_left_by(const std::string& properties) {
  return painted_area(
      list_from("{box: [10, 20, 80, 60], background: black, padding: 10px, " + properties + "}"));
}

const std::string solid_image = "linear-gradient(#000 0 0)";

}  // namespace

TEST_CASE("the usual masks for a gradient border leave a ring") {
  const std::string layers = "'" + solid_image + " content-box, " + solid_image + "'";
  constexpr double ring = 4800 - 2400;
  CHECK(area_left_by("mask: " + layers) == 4800);
  CHECK(area_left_by("mask: " + layers + ", mask-composite: exclude") == ring);
  CHECK(area_left_by("-webkit-mask: " + layers + ", -webkit-mask-composite: destination-out") == ring);
  CHECK(area_left_by("-webkit-mask: " + layers + ", -webkit-mask-composite: xor, mask-composite: exclude") ==
        ring);
  CHECK(area_left_by("mask: '" + solid_image + " subtract, " + solid_image + " content-box'") == ring);
  const std::string square_content = ", children: [{box: [0, 0, 80, 60], background: black}]";
  CHECK(area_left_by("mask: " + layers + ", mask-composite: exclude, border-radius: 20px" + square_content) ==
        Approx(ring - (4 - std::numbers::pi) * (400 - 100)).epsilon(0.002));
  CHECK(area_left_by("mask-composite: exclude, mask: " + layers) == 4800);
}

TEST_CASE("the last layer's operator is ignored, and a layer with no image is transparent") {
  CHECK(area_left_by("mask: '" + solid_image + " intersect'") == 4800);
  CHECK(area_left_by("mask: 'none intersect, " + solid_image + "'") == 0);
  CHECK(area_left_by("mask: 'none exclude, " + solid_image + "'") == 4800);
}

TEST_CASE("mask-clip bounds a layer, and no-clip lets what overflows show") {
  const std::string mask = "box-shadow: 0 0 0 5px black, mask-image: '" + solid_image + "', mask-clip: ";
  CHECK(area_left_by(mask + "border-box") == 4800);
  CHECK(area_left_by(mask + "content-box") == 2400);
  CHECK(area_left_by(mask + "no-clip") == 90 * 70);
  CHECK(area_left_by(mask + "no-clip, mask-repeat: no-repeat") == 4800);
  CHECK(area_left_by("mask: '" + solid_image + " content-box border-box no-repeat'") == 2400);
}

TEST_CASE("mask-mode chooses between alpha and luminance") {
  CHECK(area_left_by("mask: 'linear-gradient(#666 0 0) alpha'") == 4800);
  CHECK(area_left_by("mask: 'linear-gradient(#666 0 0)', mask-mode: luminance") == Approx(4800 * 0.4));
}

TEST_CASE("a background blends with its own lower layers, and not with what is beneath the box") {
  const auto pixel = [](const std::string& properties) {
    return pixel_at(picture_of(list_from("{box: [0, 0, 50, 50], " + properties + "}"), {100, 100}, 1, red), 9,
                    9);
  };
  const std::string multiply = "', background-blend-mode: multiply";
  CHECK(pixel("background: 'linear-gradient(cyan 0 0), yellow" + multiply) == green_pixel);
  CHECK(pixel("background: 'linear-gradient(blue 0 0)" + multiply) == blue_pixel);
  CHECK(pixel("overflow: scroll, background: 'linear-gradient(cyan 0 0) local, yellow" + multiply) ==
        green_pixel);
  CHECK(pixel("background: 'linear-gradient(white 0 0), linear-gradient(cyan 0 0), yellow', "
              "background-blend-mode: 'difference, multiply'") == Rgba{255, 0, 255, 255});
}

TEST_CASE("shape() draws what the same commands do in path()") {
  const auto check_same = [](const std::string& shape, const std::string& path) {
    const auto clipped = [](const std::string& clip) {
      return picture_of(list_from("{box: [10, 20, 80, 60], background: black, clip-path: \"" + clip + "\"}"));
    };
    CAPTURE(shape);
    CHECK(difference(clipped("shape(" + shape + ")"), clipped("path(" + path + ")")) <= 1);
    CHECK(pixel_at(clipped("shape(" + shape + ")"), 89, 20) == white_pixel);
  };
  check_same("from top left, hline to center, vline by 50%, line to right bottom, hline by -100%, close",
             "'M0 0H40v30L80 60h-80Z'");
  check_same(
      "evenodd from 0 0, line by 100% 100%, hline to left, close, move by 5px 30px, vline by 20px, hline by "
      "20px",
      "evenodd, 'M0 0l80 60H0Zm5 30v20h20'");
  check_same("from 0 50%, curve to 50% 50% with 25% 0, smooth by 50% 0", "'M0 30Q20 0 40 30t40 0'");
  check_same(
      "from 0 10px, curve by 40px 20px with 20px 0 / -9px 0 from end, smooth to 100% 100% with 80px 40px, "
      "hline to 0",
      "'M0 10c20 0 31 20 40 20S80 40 80 60H0'");
  check_same("from 0 30px, curve to 40px 30px with 20px 0, smooth to 80px 60px with 60px 9px",
             "'M0 30Q20 0 40 30S60 9 80 60'");
  check_same("from 20px 50px, arc by 40px 0 of 25px cw large", "'M20 50a25 25 0 1 1 40 0'");
  check_same("from 0 50%, arc of 50% 25% rotate 20deg to 70px 40px", "'M0 30A40 15 20 0 0 70 40'");
}

TEST_CASE("a mistake in shape() says what was expected") {
  const auto message = [](const std::string& shape) {
    return refusal(SceneFile::parse(shared_engine(),
                                    scene_with("{box: [0, 0, 9, 9], clip-path: 'shape(" + shape + ")'}")))
        .message;
  };
  CHECK_THAT(message("0 0, close"), contains("'from' and the first point"));
  CHECK_THAT(message("from 0 0, line 5px 5px"), contains("'to' or 'by'"));
  CHECK_THAT(message("from 0 0, curve to 5px 5px"), contains("'with' and a control point"));
  CHECK_THAT(message("from 0 0, arc to 5px 5px"), contains("'of' and the arc's radius"));
}

TEST_CASE("clip-path's margin box is the border box and its margins") {
  CHECK(area_left_by("box-shadow: 0 0 0 9px black, clip-path: margin-box") == 4800);
  Box box{.rect = {20, 20, 40, 40}, .background_color = black, .radii = Radii::all(10)};
  box.edges.edit().shadows = {{.color = black, .spread = 20}};
  box.compositing.edit().clip_path = ClipPath{.margins = Insets::all(5)};
  CHECK(painted_area(must(BoxTree(box).paint(shared_engine()))) ==
        Approx(50 * 50 - (4 - std::numbers::pi) * 15 * 15).epsilon(0.01));
}
