// The patterns and colours here were read from Chromium's pictures of the same boxes.
#include "support/pictures.hpp"
#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

/// A row of pixels: '#' for black, ' ' for white, and '.' for between.
std::string row_pattern(const RawImage& image, int y, int length) {
  std::string pattern;
  for (int x = 0; x < length; ++x) {
    const int level = pixel_at(image, x, y)[0];
    pattern += level < 8 ? '#' : level > 247 ? ' ' : '.';
  }
  return pattern;
}

void check_top_border(const std::string& border, int row, const std::string& wanted) {
  const int length = static_cast<int>(wanted.size());
  const std::string box = "{box: [0, 0, " + std::to_string(length) + ", 9], border-top: " + border + "}";
  CHECK(row_pattern(picture_of(list_from(box)), row, length) == wanted);
}

}  // namespace

TEST_CASE("a side starts and ends on a whole dash, and its gaps take up the rest") {
  check_top_border("1px dashed", 0, "######");
  check_top_border("1px dashed", 0, "###  ###  ###");
  check_top_border("1px dashed", 0, "### ### ### ###");
  check_top_border("2px dashed", 1, "######       ######");
  check_top_border("2px dashed", 1, "###### ###### ######");
  check_top_border("6px dashed", 3, "##########     ##########");
  check_top_border("6px dashed", 3, "############  ############  ############");
}

TEST_CASE("thin dots are squares on whole pixels, and thick ones are round") {
  check_top_border("1px dotted", 0, "# # # # #");
  check_top_border("1px dotted", 0, "## # # # #");
  check_top_border("2px dotted", 1, "##   ##  ##  ##");
  check_top_border("2px dotted", 1, "## ##  ##  ## ##");
  check_top_border("3px dotted", 1, "###    ###    ###");
  check_top_border("3px dotted", 1, "####   ###    ####");
  check_top_border("3px dotted", 1, "###  ###   ###  ###");
  check_top_border("4px dotted", 2, ".##.    .##.    .##.    .##.");
}

TEST_CASE("round a circle, a whole number of dots or dashes fits") {
  const auto area = [](const std::string& border) {
    return painted_area(list_from("{box: [0, 0, 90, 90], border-radius: 50%, border: " + border + "}"));
  };
  // The middle line is 80 pi = 251 long, which holds 13 periods of about 20, or 8 of about 30.
  CHECK(std::lround(area("10px dotted") / (3.14159 * 25)) == 13);
  CHECK(area("10px dashed") == Approx(8 * 20 * 10).epsilon(0.02));
}

TEST_CASE("a translucent dashed border is no darker at its corners") {
  const RawImage image = picture_of(list_from("{box: [0, 0, 90, 90], border: '6px dashed #0008'}"));
  CHECK(pixel_at(image, 2, 2) == pixel_at(image, 9, 2));
}

TEST_CASE("a bevel's faces are a step darker and a step lighter, where there is room") {
  const auto faces = [](const std::string& color) {
    const RawImage image = picture_of(list_from("{box: [0, 0, 40, 40], border: '5px inset " + color + "'}"));
    return std::pair(pixel_at(image, 20, 2)[0], pixel_at(image, 20, 37)[0]);
  };
  CHECK(faces("gray") == std::pair(44, 212));
  CHECK(faces("black") == std::pair(84, 168));
  CHECK(faces("#222") == std::pair(0, 118));
  CHECK(faces("#ececec") == std::pair(152, 236));
  CHECK(faces("currentcolor") == std::pair(154, 238));
}

TEST_CASE("a groove's upper face takes the odd pixel, and a groove of one pixel is solid") {
  const RawImage image = picture_of(list_from(
      "{box: [0, 0, 40, 40], border: 5px groove gray}, {box: [50, 0, 40, 40], border: 1px groove gray}"));
  for (const int top : {0, 35}) {
    CHECK(pixel_at(image, 20, top + 2)[0] == 44);
    CHECK(pixel_at(image, 20, top + 3)[0] == 212);
  }
  CHECK(pixel_at(image, 70, 0)[0] == 128);
}

TEST_CASE("a scale keeps a border's fractional width, and enlarges its pattern") {
  const auto scaled = [](const std::string& box, const std::string& factor) {
    return list_from("{" + box + ", transform-origin: 0 0, transform: scale(" + factor + ")}");
  };
  CHECK(painted_area(scaled("box: [0, 0, 80, 8], border-top: 3px solid", "0.5")) ==
        Approx(40 * 1.5).epsilon(0.01));
  CHECK(painted_area(scaled("box: [0, 0, 80, 8], border-top: 1px solid", "0.25")) ==
        Approx(20 * 0.25).epsilon(0.02));
  CHECK(row_pattern(picture_of(scaled("box: [0, 0, 8, 8], border-top: 1px dashed", "3")), 1, 24) ==
        "#########      #########");
}

TEST_CASE("Chromium's wave starts downwards from its middle, and repeats every 4 thicknesses and 3 pixels") {
  const RawImage image = picture_of(DisplayList().add(
      DecorationLine{{0, 10, 92, 15}, black, LineStyle::wavy, false, 5, LineLook::chromium}));
  for (int start = 0; start < 92; start += 23) {
    CHECK(pixel_at(image, start + 7, 22) == black_pixel);
    CHECK(pixel_at(image, start + 7, 12) == white_pixel);
    CHECK(pixel_at(image, start + 15, 12) == black_pixel);
    CHECK(pixel_at(image, start + 15, 22) == white_pixel);
  }
}
