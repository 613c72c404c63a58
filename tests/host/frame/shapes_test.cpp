#include <numbers>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

constexpr double pi = std::numbers::pi;

double stroked_area(std::string_view path, const StrokeStyle& style) {
  return painted_area(DisplayList().stroke(path_of(path), black, style));
}

}  // namespace

TEST_CASE("a rounded box covers its exact area, however large its corners") {
  const double radius = GENERATE(1.0, 7.5, 40.0, 250.0);
  CHECK(painted_area(DisplayList().rect({5, 5, 501, 500}, black, Radii::all(radius)), {510, 510}) ==
        Approx(501 * 500 - (4 - pi) * radius * radius).margin(0.1 + radius / 8));
}

TEST_CASE("radii that overflow under a scale still make a disc, and negative ones count as none") {
  DisplayList list;
  list.push_transform(Transform::scale(4, 4)).rect({0, 0, 20, 20}, black, Radii::all(1e308)).pop();
  CHECK(painted_area(list) == Approx(pi * 40 * 40).epsilon(0.002));
  const auto with_neighbours = [](Size corner) {
    return picture_of(DisplayList().rect({0, 0, 50, 50}, black, Radii{{corner, {100, 100}, corner, {}}}));
  };
  CHECK(with_neighbours({-90, -90}) == with_neighbours({}));
}

TEST_CASE("a path's pixels are covered by the exact share of their area") {
  const RawImage image = picture_of(DisplayList().fill(path_of("M10 10h4v1z"), black));
  for (int i = 0; i < 4; ++i) CHECK(pixel_at(image, 10 + i, 10)[0] == 255 - (32 + 64 * i));
}

TEST_CASE("fill rules differ where a path goes round twice") {
  const Path nested = path_of("M10 10h40v40h-40z M20 20h10v10h-10z");
  CHECK(painted_area(DisplayList().fill(nested, black, FillRule::nonzero)) == 1600);
  CHECK(painted_area(DisplayList().fill(nested, black, FillRule::even_odd)) == 1500);
}

TEST_CASE("caps and joins add the area that their geometry gives") {
  CHECK(stroked_area("M20 50h60", {10, LineCap::butt}) == 600);
  CHECK(stroked_area("M20 50h60", {10, LineCap::square}) == 700);
  CHECK(stroked_area("M20 50h60", {10, LineCap::round}) == Approx(600 + 25 * pi).margin(2.5));
  CHECK(stroked_area("M50 50z", {20, LineCap::round}) == Approx(100 * pi).margin(3));
  CHECK(stroked_area("M50 50", {20, LineCap::round}) == 0);
  const char* square = "M30 30h40v40h-40z";
  CHECK(stroked_area(square, {20, LineCap::butt, LineJoin::miter}) == 3200);
  CHECK(stroked_area(square, {20, LineCap::butt, LineJoin::bevel}) == Approx(3000).margin(0.5));
  CHECK(stroked_area(square, {20, LineCap::butt, LineJoin::miter, 1.4}) == Approx(3000).margin(0.5));
  CHECK(stroked_area(square, {20, LineCap::butt, LineJoin::round}) == Approx(2800 + 100 * pi).margin(3));
}

TEST_CASE("a stroked circle is a ring, or a disc if the stroke is wider than the hole") {
  CHECK(stroked_area("M20 50a30 30 0 0 0 60 0a30 30 0 0 0 -60 0z", {8}) ==
        Approx(2 * pi * 30 * 8).epsilon(0.005));
  CHECK(stroked_area("M45 50a5 5 0 0 0 10 0a5 5 0 0 0 -10 0z", {60}) == Approx(pi * 35 * 35).epsilon(0.005));
}

TEST_CASE("dashes follow their pattern and offset, and join round the start of a closed path") {
  CHECK(
      picture_of(DisplayList().stroke(path_of("M0 5h45"), red,
                                      {.width = 2, .dashes = {10, 5}, .dash_offset = -2})) ==
      picture_of(DisplayList().rect({2, 4, 10, 2}, red).rect({17, 4, 10, 2}, red).rect({32, 4, 10, 2}, red)));
  CHECK(picture_of(DisplayList().stroke(path_of("M10 10h20v20h-20z"), red,
                                        {.width = 2, .dashes = {10, 70}, .dash_offset = 5})) ==
        picture_of(DisplayList().rect({9, 9, 6, 2}, red).rect({9, 9, 2, 6}, red)));
}

TEST_CASE("endless or tiny dashes cost only what is visible, and keep their tone") {
  CHECK(stroked_area("M0 50H1e12", {.width = 2, .dashes = {5, 5}}) == Approx(100).margin(1));
  CHECK(stroked_area("M0 50H100", {.width = 2, .dashes = {1e-9, 3e-9}}) == Approx(50).margin(1));
  // Caps close such gaps, and the half-covered rows along both edges stay half covered.
  for (const LineCap cap : {LineCap::round, LineCap::square})
    CHECK(stroked_area("M0 50H100", {.width = 9, .cap = cap, .dashes = {1e-3}}) == Approx(900).margin(2));
}

TEST_CASE("dashes that an uneven scale squashes keep their tone, and cost only what is visible") {
  const auto squashed = [](std::string_view path) {
    return painted_area(DisplayList()
                            .push_transform(Transform::scale(1e-7, 1))
                            .stroke(path_of(path), black, {.width = 10, .dashes = {1, 3}})
                            .pop());
  };
  CHECK(squashed("M0 50H1e9") == Approx(100 * 10 / 4.0).margin(2));
  CHECK(squashed("M0 50H1e20") == Approx(100 * 10 / 4.0).margin(2));
}

TEST_CASE("a path that reaches far to the left and above is exact where it is seen") {
  const std::string far = GENERATE("-1e7", "-1e9", "-1e14");
  CAPTURE(far);
  const Path path = path_of("M" + far + " " + far + "H50.5V20H" + far + "z");
  CHECK(painted_area(DisplayList().fill(path, black)) == Approx(50.5 * 20).margin(0.1));
  CHECK(painted_area(DisplayList().push(Clip(PathClip{path})).rect({0, 0, 100, 100}, black).pop()) ==
        Approx(50.5 * 20).margin(0.1));
  CHECK(stroked_area("M80 30V70H" + far + "V30z", {2}) == 2 * 81 * 2 + 38 * 2);
}

TEST_CASE("the far end of a long path shows when it is moved into sight") {
  const double far = GENERATE(1 << 22, 1 << 23, 1e7, 1 << 28);
  CAPTURE(far);
  const Path path = PathBuilder().add({{0, 10, far + 64, 20}}).build();
  CHECK(painted_area(DisplayList().push_transform(Transform::translate(-far, 0)).fill(path, black).pop()) ==
        64 * 20);
}

TEST_CASE("a stroke keeps its lines and corners, however far away a point is") {
  const std::string far = GENERATE("1e9", "1e20", "3e38");
  CAPTURE(far);
  CHECK(stroked_area("M0 50H" + far, {2}) == 200);
  CHECK(stroked_area("M0 50H" + far, {.width = 2, .dashes = {5, 5}}) == 100);
  // Two lines that run out of sight, and the side between them.
  CHECK(stroked_area("M20 30V70H" + far + "V30z", {2}) == 2 * 81 * 2 + 38 * 2);
}

TEST_CASE("only the dashes in sight are made, however far a stroke reaches") {
  CHECK(stroked_area("M0 50H1e9", {.width = 1e5, .dashes = {5, 5}}) == Approx(5000).margin(1));
  CHECK(stroked_area("M0 50H1e9", {.width = 2, .miter_limit = 1e9, .dashes = {5, 5}}) ==
        Approx(100).margin(1));
  CHECK(stroked_area("M0 50H1e9", {.width = 1e5, .cap = LineCap::round, .dashes = {5, 5}}) ==
        Approx(10000).margin(1));
}

TEST_CASE("dashes that lie out of sight still show their caps and joins") {
  const LineCap cap = GENERATE(LineCap::butt, LineCap::round, LineCap::square);
  const Path path = path_of("M20 130L130 150L20 170M170 110L290 290M120 20L300 140L120 60");
  const StrokeStyle style{.width = 34, .cap = cap, .miter_limit = 20, .dashes = {30, GENERATE(4.0, 70.0)}};
  const auto shown = [&](Point corner, double side) {
    DisplayList list;
    list.push_transform(Transform::translate(-corner.x, -corner.y)).stroke(path, red, style).pop();
    return must(shared_engine().render(list, {{side, side}}));
  };
  const RawImage whole = shown({-400, -400}, 1200);
  int largest = 0;
  for (int top = 0; top < 320; top += 20) {
    for (int left = 0; left < 380; left += 20) {
      const RawImage part = shown({1.0 * left, 1.0 * top}, 20);
      for (int i = 0; i < 400; ++i) {
        const int wanted = pixel_at(whole, 400 + left + i % 20, 400 + top + i / 20)[1];
        largest = std::max(largest, std::abs(pixel_at(part, i % 20, i / 20)[1] - wanted));
      }
    }
  }
  CHECK(largest <= 1);
}

TEST_CASE("a frame's dashes are held to the limit on nodes") {
  std::string data = "M0 0";
  for (int i = 0; i < 500; ++i) data += "L99 99 0 1";
  const Engine engine = must(Engine::create({.limits = {.nodes = 100'000}}));
  const auto render = [&](double dash) {
    return engine.render(DisplayList().stroke(path_of(data), red, {.dashes = {dash}}), {{100, 100}});
  };
  CHECK(render(1).has_value());
  CHECK_THAT(refusal(render(0.5)).message, contains("dashes") && contains("nodes limit of 100000"));
}

TEST_CASE("a border's sides of different colours meet without a seam") {
  const Border border{{{10, 10, 80, 80}, Radii::all(GENERATE(0.0, 30.0))},
                      {{20, red}, {12, blue}, {7, red}, {15, blue}}};
  const RawImage sides = picture_of(DisplayList().add(border));
  const RawImage ring =
      picture_of(DisplayList().add(Border{border.box, {{20, black}, {12, black}, {7, black}, {15, black}}}));
  int largest = 0;  // Neither colour has any green, so it shows only how much of the white is left.
  for (int i = 0; i < 100 * 100; ++i)
    largest = std::max(largest,
                       std::abs(pixel_at(sides, i % 100, i / 100)[1] - pixel_at(ring, i % 100, i / 100)[1]));
  CHECK(largest <= 2);
  CHECK(pixel_at(sides, 50, 29) == red_pixel);
  CHECK(pixel_at(sides, 78, 50) == blue_pixel);
}

TEST_CASE("a double border is two borders of a third of its width") {
  CHECK(picture_of(DisplayList().border({10, 10, 80, 80}, {9, red, BorderStyle::double_line})) ==
        picture_of(DisplayList().border({10, 10, 80, 80}, {3, red}).border({16, 16, 68, 68}, {3, red})));
}

TEST_CASE("a shadow's edge follows the Gaussian of half its blur radius, and stays out of its box") {
  const RawImage image =
      picture_of(DisplayList().add(BoxShadow{{{-100, -100, 140, 300}}, black, {10, 0}, 20}));
  for (const int x : {42, 49, 59, 69}) {
    const double outside = (1 + std::erf((x + 0.5 - 50) / (10 * std::numbers::sqrt2))) / 2;
    CHECK(pixel_at(image, x, 50)[0] == Approx(255 * outside).margin(1));
  }
  CHECK(pixel_at(image, 39, 50) == white_pixel);
}

TEST_CASE("an inset shadow that spreads past its radius has square inner corners, blurred or not") {
  const double blur = GENERATE(0.0, 4.0);
  const auto inner_corner = [blur](double radius) {
    const RawImage image = picture_of(
        DisplayList().add(BoxShadow{{{0, 0, 100, 100}, Radii::all(radius)}, black, {}, blur, 10, true}));
    std::vector<Rgba> pixels;
    pixels.reserve(144);
    for (int i = 0; i < 144; ++i) pixels.push_back(pixel_at(image, 5 + i % 12, 5 + i / 12));
    return pixels;
  };
  CHECK(inner_corner(4) == inner_corner(0));
  CHECK(inner_corner(4).front() == black_pixel);
}

TEST_CASE("a shadow with a huge blur and spread is painted") {
  const RawImage image = picture_of(DisplayList().add(BoxShadow{{{40, 40, 20, 20}}, black, {}, 2000, 2000}));
  const double along_one_axis = std::erf(2010 / (1000 * std::numbers::sqrt2));
  CHECK(pixel_at(image, 10, 50)[0] == Approx(255 * (1 - along_one_axis * along_one_axis)).margin(2));
}

TEST_CASE("the middle of a round shadow is solid, however large its corners") {
  const double radius = GENERATE(1e4, 1e8, 1e11, 1e15);
  CAPTURE(radius);
  const RoundedRect aside{{2 * radius, -radius, 2 * radius, 2 * radius}, Radii::all(radius)};
  CHECK(painted_area(DisplayList().add(BoxShadow{aside, black, {-3 * radius, 0}, 8})) == 100 * 100);
}

}  // namespace smalti::test
