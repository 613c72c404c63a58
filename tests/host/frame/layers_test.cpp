#include "support/pictures.hpp"

namespace smalti::test {
namespace {

constexpr Rect whole_canvas{0, 0, 100, 100};

DisplayList& push_effects(DisplayList& list, Effects effects) {
  return list.push(StackingContext{.effects = std::move(effects)});
}

}  // namespace

TEST_CASE("black wholly covering green in a round clip shows no green rim") {
  const RawImage image = picture_of(DisplayList()
                                        .push_clip({10, 10, 80, 80}, Radii::all(40))
                                        .rect(whole_canvas, green)
                                        .rect(whole_canvas, black)
                                        .pop());
  CHECK(difference(image, picture_of(DisplayList().rect({10, 10, 80, 80}, black, Radii::all(40)))) == 0);
}

TEST_CASE("a group's opacity applies to the group, so nothing inside shows through") {
  const RawImage image =
      picture_of(DisplayList().push_opacity(0.5F).rect(whole_canvas, red).rect({20, 20, 60, 60}, blue).pop());
  CHECK(pixel_at(image, 50, 50) == Rgba{127, 127, 255, 255});
  CHECK(pixel_at(image, 10, 10) == Rgba{255, 127, 127, 255});
}

TEST_CASE("a group that changes nothing costs no layer") {
  DisplayList list;
  push_effects(list, {.isolate = true}).push_opacity(1.0F).push_clip(whole_canvas, Radii::all(5));
  list.rect({20, 20, 9, 9}, red).rect({25, 25, 9, 9}, blue).pop().pop().pop();
  CHECK(Screen().show(document_with(list)).items == 2);
}

TEST_CASE("a blend mode sees through a clip, but not through an isolated group") {
  const auto blended = [](const Push& outer) {
    DisplayList list;
    list.rect(whole_canvas, Color::rgb(0x808080)).push(outer);
    push_effects(list, {.blend_mode = BlendMode::multiply})
        .rect(whole_canvas, Color::rgb(0xff8000))
        .pop()
        .pop();
    return pixel_at(picture_of(list), 50, 50);
  };
  CHECK(blended(Clip(BoxClip{{whole_canvas, Radii::all(30)}})) == Rgba{128, 64, 0, 255});
  CHECK(blended(StackingContext{.effects = {.isolate = true}}) == Rgba{255, 128, 0, 255});
}

TEST_CASE("a blur keeps the amount of paint, and spreads it by about its sigma") {
  const double sigma = GENERATE(0.8, 1.9, 2.0, 7.0, 130.0);
  DisplayList list;
  push_effects(list, {.filters = {Blur{{sigma, 0}}}}).rect({-1000, 0, 1500, 1}, black).pop();
  const RawImage image = picture_of(list, {1000, 1}, 1, transparent);
  double amount = 0, moment = 0;  // Of the slope of the blurred edge, which is the kernel.
  for (int x = 1; x < 1000; ++x) {
    const double step = (pixel_at(image, x - 1, 0)[3] - pixel_at(image, x, 0)[3]) / 255.0;
    amount += step;
    moment += step * (x - 500) * (x - 500);
  }
  CHECK(amount == Approx(1));
  CHECK(std::sqrt(moment) == Approx(sigma).epsilon(0.08));
}

TEST_CASE("a blur far wider than the canvas loses nothing at the canvas's edges") {
  DisplayList list;
  push_effects(list, {.filters = {Blur{{120, 120}}}}).rect(whole_canvas, black).pop();
  // Three boxes of 226 have a peak of 3 / (4 × 226), which falls by 1/45 on average over 100 pixels.
  const double along_one_axis = 100 * 0.75 / 226 * (1 - 1.0 / 45);
  CHECK(pixel_at(picture_of(list), 50, 50)[0] ==
        Approx(255 * (1 - along_one_axis * along_one_axis)).margin(1));
}

TEST_CASE("a drop shadow is cast by content that is itself out of sight") {
  DisplayList list;
  push_effects(list, {.filters = {DropShadow{{5000, 0}, 0, blue}}}).rect({-4990, 10, 20, 20}, red).pop();
  CHECK(picture_of(list) == picture_of(DisplayList().rect({10, 10, 20, 20}, blue)));
}

TEST_CASE("a backdrop filter looks past its group only if it asks to, and takes the group's opacity") {
  DisplayList list;
  list.rect(whole_canvas, red)
      .push_opacity(0.5F)
      .add(BackdropFilter{{{50, 0, 50, 100}}, {ColorMatrix::invert(1)}})
      .add(BackdropFilter{{{0, 0, 50, 100}}, {ColorMatrix::invert(1)}, true})
      .pop();
  const RawImage image = picture_of(list);
  CHECK(pixel_at(image, 25, 50) == Rgba{127, 128, 128, 255});
  CHECK(pixel_at(image, 75, 50) == red_pixel);
}

TEST_CASE("the paints of a mask add up") {
  const Gradient half{LinearGradient{}, {{0, black.with_alpha(0.5F)}}};
  DisplayList list;
  list.push(Clip(MaskClip{whole_canvas, {Paint(half, {{0, 0, 60, 100}}), Paint(half, {{40, 0, 40, 100}})}}))
      .rect(whole_canvas, black)
      .pop();
  const RawImage image = picture_of(list, {100, 100}, 1, transparent);
  // Alphas of 127.5 and 191.25 are dithered to the levels on either side.
  CHECK(channel_range(image, 3, {0, 0, 40, 100}) == std::pair(127, 128));
  CHECK(pixel_at(image, 50, 50)[3] == Approx(191.25).margin(0.99));
  CHECK(pixel_at(image, 90, 50)[3] == 0);
}

TEST_CASE("content in perspective is as sharp when a part of it can move") {
  const auto tilted = [](const PropertyKey& key) {
    DisplayList list;
    list.push_transform(Transform::perspective(100) * Transform::rotate(60, 1, 0, 0), {200, 200})
        .rect({180, 180, 40, 40}, red);
    return picture_of(list.push_transform({{}, key}).rect({190, 190, 21, 21}, blue).pop().pop(), {400, 400});
  };
  CHECK(tilted("bound") == tilted(""));
}

TEST_CASE("a singular transform paints nothing") {
  CHECK(painted_area(DisplayList().push_transform(Transform::scale(0, 1)).rect(whole_canvas, red).pop()) ==
        0);
  CHECK(painted_area(DisplayList()
                         .push_transform(Transform::rotate(90, 0, 1, 0), {50, 50})
                         .rect(whole_canvas, red)
                         .pop()) == 0);
}

}  // namespace smalti::test
