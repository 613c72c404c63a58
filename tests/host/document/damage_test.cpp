#include "support/random_document.hpp"

namespace smalti::test {
namespace {

DisplayList rows_in_a_card(double radius) {
  const Rect card{10, 10, 600, 400};
  DisplayList list;
  list.rect({0, 0, 620, 420}, Gradient{LinearGradient{{}, {620, 420}}, {{0, red}, {1, blue}}});
  list.add(BoxShadow{{card, Radii::all(radius)}, black, {}, 8}).rect(card, white, Radii::all(radius));
  list.push(ScrollContainer{{"feed", card, {10, 10, 600, 5000}}, Radii::all(radius)});
  for (int i = 0; i < 100; ++i) list.rect({10, 50.0 * i, 600, 40}, Color::rgb(0x010203U * i), Radii::all(6));
  return list.pop().border(card, {1, black}, Radii::all(radius));
}

}  // namespace

TEST_CASE("after random changes, a partial repaint equals a full one byte for byte") {
  const unsigned seed = GENERATE(range(0U, 30U));
  RandomDocument random(seed);
  Screen screen;
  for (int step = 0; step < 40; ++step) {
    CAPTURE(seed, step);
    screen.show(random.document());
    REQUIRE(screen.image == fresh_picture(random.document()));
    random.change();
  }
}

TEST_CASE("buffers that are swapped are brought up to date by their age") {
  const unsigned buffer_count = GENERATE(2U, 3U, 6U);
  RandomDocument random(buffer_count);
  Renderer renderer = must(Renderer::create(shared_engine()));
  std::vector<RawImage> buffers(buffer_count);
  for (unsigned frame = 0; frame < 60; ++frame, random.change()) {
    RawImage& buffer = buffers[frame % buffer_count];
    const bool kept = buffer.size() == random.document().frame_size();
    if (!kept) buffer = must(RawImage::allocate(random.document().frame_size()));
    must(renderer.render(random.document(), Target::of(buffer, kept ? buffer_count : 0)));
    REQUIRE(buffer == fresh_picture(random.document()));
  }
}

TEST_CASE("an idle frame paints nothing, and neither does a list that is the same again") {
  Document document = document_with(rows_in_a_card(0), {620, 420});
  Screen screen;
  screen.show(document);
  CHECK(screen.show(document).damage.empty());
  must(document.apply(Transaction().set_display_list(rows_in_a_card(0))));
  CHECK(screen.show(document).damage.empty());
}

TEST_CASE("a new list that adds one box damages only that box") {
  Document document = document_with(rows_in_a_card(0), {620, 420});
  Screen screen;
  screen.show(document);
  must(document.apply(Transaction().set_display_list(rows_in_a_card(0).rect({100, 100, 90, 10}, red))));
  const FrameReport report = screen.show(document);
  CHECK(std::vector(report.damage.begin(), report.damage.end()) ==
        std::vector<PixelRect>{{100, 100, 90, 10}});
}

TEST_CASE("a scroll moves pixels and paints little more than the new strip") {
  const double radius = GENERATE(0.0, 12.0);
  Document document = document_with(rows_in_a_card(radius), {620, 420});
  Screen screen;
  screen.show(document);
  must(document.apply(Transaction().scroll_by("feed", {0, 7})));
  CHECK(screen.show(document).painted_pixels < 600 * 400 / (radius > 0 ? 6 : 12));
  CHECK(screen.image == fresh_picture(document));
}

TEST_CASE("a shadowed, blurred group that moves leaves no stale pixel") {
  DisplayList list;
  list.push(StackingContext{.effects = {.filters = {Blur{{4, 4}}, DropShadow{{9, 9}, 3, blue}}},
                            .transform = Bindable<Transform>({}, "move")});
  Document document = document_with(
      list.add(BoxShadow{{{30, 30, 20, 20}}, black, {}, 10, 4}).rect({30, 30, 20, 20}, red).pop(),
      {300, 120});
  Screen screen;
  screen.show(document);
  must(document.apply(Transaction().set_transform("move", Transform::translate(170, 0))));
  screen.show(document);
  CHECK(channel_range(screen.image, 1, {0, 0, 150, 120}) == std::pair(255, 255));
  CHECK(pixel_at(screen.image, 210, 40)[1] < 30);
}

TEST_CASE("overlays outline items and damage, and leave nothing behind") {
  Document document = document_with(DisplayList().rect({10, 10, 20, 20}, Paint(black, "fill")));
  Screen screen;
  screen.renderer.set_overlays(Overlay::damage);
  screen.show(document);
  must(document.apply(Transaction().set_color("fill", blue)));
  screen.show(document);
  CHECK(pixel_at(screen.image, 10, 20) == Rgba{0xef, 0x44, 0x44, 255});
  CHECK(pixel_at(screen.image, 0, 0) == white_pixel);
  screen.renderer.set_overlays(Overlay::none);
  screen.show(document);
  CHECK(screen.image == fresh_picture(document));
}

}  // namespace smalti::test
