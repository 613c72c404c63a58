#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

Gradient gradient_from(const std::string& value) {
  const auto fills = items_of<BoxFill>(list_from("{box: [0, 0, 200, 100], background: '" + value + "'}"));
  return std::get<Gradient>(fills.at(0).paint.pattern()->source);
}

std::vector<double> offsets_of(const Gradient& gradient) {
  std::vector<double> offsets;
  offsets.reserve(gradient.stops.size());
  for (const GradientStop& stop : gradient.stops) offsets.push_back(stop.offset);
  return offsets;
}

Color color_at(const Gradient& gradient, double offset) {
  const auto after = std::ranges::upper_bound(gradient.stops, offset, {}, &GradientStop::offset);
  const auto t = static_cast<float>((offset - after[-1].offset) / (after->offset - after[-1].offset));
  const Color a = after[-1].color, b = after->color;
  return {std::lerp(a.r, b.r, t), std::lerp(a.g, b.g, t), std::lerp(a.b, b.b, t)};
}

/// Where a box's only fill puts its 40×20 picture.
Tiling tiling_in(Box box) {
  BoxTree tree(std::move(box));
  return items_of<BoxFill>(tree.paint(Engine::create().value()).value()).at(0).paint.pattern()->tiling;
}

Tiling layer_tiling(ImageLayer layer) {
  layer.image = ImageRef::null({40, 20});
  return tiling_in({.rect = {0, 0, 100, 50}, .background = Background{{layer}}});
}

}  // namespace

TEST_CASE("borders are floored to device pixels before children are placed") {
  const std::string boxes =
      "{box: [0, 0, 50, 50], border: 1.9px solid, children: [{box: [0, 0, 9, 9], background: red}]}";
  CHECK(items_of<BoxFill>(list_from(boxes))[0].box.rect.x == 1);
  CHECK(items_of<BoxFill>(list_from(boxes, {.device_scale = 2}))[0].box.rect.x == 1.5);
  CHECK(items_of<BoxFill>(list_from(boxes, {.device_scale = 0.25}))[0].box.rect.x == 4);
}

TEST_CASE("boxes snap to pixels before a transform that is more than a translation") {
  const auto inner = [](const std::string& transform) {
    const std::string child = "{box: [1, 0, 3, 4], background: red}";
    return items_of<BoxFill>(
               list_from("{box: [10.3, 0, 9, 9], transform: " + transform + ", children: [" + child + "]}",
                         {.device_scale = 2}))[0]
        .box.rect;
  };
  CHECK(inner("rotate(9deg)") == Rect{11.5, 0, 3, 4});
  CHECK(inner("translate(9px)").x == Approx(11.3));
}

TEST_CASE("gradient stops are fixed up as in CSS") {
  CHECK(offsets_of(gradient_from("linear-gradient(red, tan, blue 50%, red 20%, tan, blue)")) ==
        std::vector<double>{0, 0.25, 0.5, 0.5, 0.75, 1});
  CHECK(offsets_of(gradient_from("linear-gradient(90deg, red 50px 100px, blue)")) ==
        std::vector<double>{0.25, 0.5, 1});
  CHECK(offsets_of(gradient_from("conic-gradient(red 90deg, blue 0.5turn)")) ==
        std::vector<double>{0.25, 0.5});
}

TEST_CASE("a hint is where two colours mix evenly") {
  CHECK(color_at(gradient_from("linear-gradient(black, 20%, white)"), 0.2).r == Approx(0.5).margin(0.004));
  CHECK(color_at(gradient_from("linear-gradient(black, 90%, white)"), 0.9).r == Approx(0.5).margin(0.004));
}

TEST_CASE("a gradient with an oklch colour mixes in Oklab") {
  // Half the lightness is an eighth of the light, which sRGB encodes as 0.3886.
  CHECK(color_at(gradient_from("linear-gradient(oklch(0 0 0), white)"), 0.5).g ==
        Approx(0.3886).margin(0.002));
}

TEST_CASE("a gradient's geometry follows its box") {
  const auto line =
      std::get<LinearGradient>(gradient_from("linear-gradient(to top right, red, blue)").geometry);
  CHECK(line.end.x == Approx(140));
  CHECK(line.end.y == Approx(-30));
  const auto radius = [](const std::string& shape) {
    return std::get<RadialGradient>(gradient_from("radial-gradient(" + shape + ", red, blue)").geometry)
        .radius;
  };
  CHECK(radius("closest-side at 30px 40px") == Size{30, 40});
  CHECK(radius("circle closest-corner at 30px 40px") == Size{50, 50});
  CHECK(radius("10% 20%") == Size{20, 20});
}

TEST_CASE("a background layer is sized, placed and repeated") {
  using Repeat = ImageLayer::Repeat;
  CHECK(layer_tiling({.position = {percent(100), percent(50)}}).tile == Rect{60, 15, 40, 20});
  CHECK(layer_tiling({.size = {.height = Length{10}}}).tile.size() == Size{20, 10});
  CHECK_FALSE(layer_tiling({.size = {ImageLayer::Fit::cover}}).repeat_x);
  CHECK(layer_tiling({.repeat_x = Repeat::space, .repeat_y = Repeat::space}).spacing == Size{20, 10});
  const Size rounded = layer_tiling({.repeat_x = Repeat::round}).tile.size();
  CHECK(rounded.width == Approx(100 / 3.0));
  CHECK(rounded.height == Approx(50 / 3.0));
}

TEST_CASE("a picture fits its box") {
  const auto tile = [](Picture::Fit fit, bool auto_height = false) {
    return tiling_in({.rect = {0, 0, 80, 80},
                      .content = Shared(Picture{ImageRef::null({40, 20}), fit}),
                      .auto_height = auto_height})
        .tile;
  };
  CHECK(tile(Picture::Fit::contain) == Rect{0, 20, 80, 40});
  CHECK(tile(Picture::Fit::cover) == Rect{-40, 0, 160, 80});
  CHECK(tile(Picture::Fit::scale_down) == Rect{20, 30, 40, 20});
  CHECK(tile(Picture::Fit::fill, true) == Rect{0, 0, 80, 40});
}

TEST_CASE("a view box is fitted and centred") {
  const auto fills =
      items_of<PathFill>(list_from("{box: [5, 5, 200, 100], path: M0 0H9V9, view-box: [10, 0, 50, 50]}"));
  CHECK(fills.at(0).placement.origin == Point{5, 5});
  CHECK(fills.at(0).placement.offset == Point{30, 0});
  CHECK(fills.at(0).placement.scale == Size{2, 2});
}

TEST_CASE("an outline's offset is rounded to device pixels as a border's width is") {
  const auto left_edge = [](const std::string& offset, double scale) {
    const std::string box = "{box: [10, 10, 50, 50], outline: 2px solid, outline-offset: " + offset + "}";
    return items_of<Border>(list_from(box, {.device_scale = scale})).at(0).box.rect.x;
  };
  CHECK(left_edge("1.6px", 1) == 7);
  CHECK(left_edge("1.6px", 2) == 6.5);
  CHECK(left_edge("-3.8px", 1) == 11);
  CHECK(left_edge("0.2px", 1) == 7);
}

TEST_CASE("an outline follows the corners, and a border image replaces the border") {
  const DisplayList list =
      list_from(R"({box: [10, 10, 50, 50], border-radius: 4, outline: 2px solid, outline-offset: 3,
    border: 5px solid, border-image: 'linear-gradient(red, blue) 10% / 2 / 1px'})");
  const auto borders = items_of<Border>(list);
  REQUIRE(borders.size() == 1);
  CHECK(borders[0].box == RoundedRect{{5, 5, 60, 60}, Radii::all(9)});
  const NinePatch patch = items_of<NinePatch>(list).at(0);
  CHECK(patch.rect == Rect{9, 9, 52, 52});
  CHECK(patch.widths == Insets::all(10));
  CHECK(patch.slices.top == Approx(5.2));
}
