#include "harness.hpp"
#include "support/random_boxes.hpp"
#include "support/random_widgets.hpp"
#include "support/slow_scenes.hpp"

namespace smalti::test {

TEST_CASE("after random changes, a partial repaint equals a full one within one level") {
  Screen screen{gl_renderer()};
  Renderer afresh = gl_renderer();
  for (unsigned seed = 0; seed < 8; ++seed) {
    RandomDocument random(seed);
    for (int step = 0; step < 20; ++step, random.change()) {
      CAPTURE(seed, step);
      screen.show(random.document());
      REQUIRE(fraction_beyond(1, screen.image, must(afresh.render(random.document()))) == 0);
    }
  }
}

// A stale pixel stays until something repaints it, so not every frame has to be compared.
TEST_CASE(
    "after random edits to nested lists and to box trees, the kept pixels equal a fresh frame within one "
    "level",
    "[edits]") {
  Screen widgets_screen{gl_renderer()}, boxes_screen{gl_renderer()};
  Renderer afresh = gl_renderer();
  const auto require_fresh = [&](const Screen& screen, const Document& document) {
    afresh.forget_frames();
    REQUIRE(fraction_beyond(1, screen.image, must(afresh.render(document))) == 0);
  };
  for (unsigned seed = 0; seed < 10; ++seed) {
    RandomWidgets widgets(seed);
    RandomBoxes boxes(seed, 120);
    Document document(shared_engine());
    for (int step = 0; step < 100; ++step, widgets.change(), boxes.change()) {
      CAPTURE(seed, step);
      const DisplayList list = must(boxes.tree().paint(shared_engine(), boxes.options()));
      must(document.apply(Transaction().set_display_list(list).set_viewport(boxes.viewport())));
      widgets_screen.show(widgets.document());
      boxes_screen.show(document);
      if (step % 5 != 4) continue;
      require_fresh(widgets_screen, widgets.document());
      require_fresh(boxes_screen, document);
    }
  }
}

TEST_CASE("a frame that would take minutes can be cancelled, and the renderer goes on") {
  const DisplayList triangle = DisplayList().fill(path_of("M0 0L90 9L9 90Z"), red);
  Renderer renderer = gl_renderer();
  const RawImage expected = must(renderer.render(document_with(triangle)));
  for (const DisplayList& list : slow_lists()) {
    const Document document = document_with(list, {1000, 1000});
    const auto result =
        cancelled_after(std::chrono::milliseconds(200), [&] { return renderer.render(document); });
    CHECK(refusal(result).code == ErrorCode::cancelled);
    CHECK(must(renderer.render(document_with(triangle))) == expected);
  }
}

TEST_CASE("draw calls follow the depth of the layers, not the number of items") {
  DisplayList list;
  const ImageRef photo = patterned_image({8, 8});
  for (int i = 0; i < 400; ++i) {
    const Rect cell{10.0 * (i % 20), 10.0 * (i - i % 20) / 20, 8, 8};
    list.rect(cell, red).rect(cell, image_in(cell, photo), Radii::all(3));
    list.add(PathFill{path_of("M0 0L8 0L0 8Z"), blue, FillRule{}, {cell.origin()}});
    list.push(StackingContext{.effects = {.opacity = 0.5F}}).rect(cell, green).border(cell, {1, black}).pop();
  }
  Renderer renderer = gl_renderer();
  must(renderer.render(document_with(list, {200, 200})));
  // The paths' lines, the layers' items, the opaque items, and the rest.
  CHECK(counter(renderer, "draw_calls") == 4);
  CHECK(counter(renderer, "texture_uploads") == 1);
}

TEST_CASE("scrolling over content that was seen before uploads no texture") {
  Document document = feed_document();
  Screen screen{gl_renderer()};
  const auto uploads_while_scrolling = [&](double step) {
    std::uint64_t uploads = 0;
    for (int frame = 0; frame < 30; ++frame) {
      screen.show(document);
      uploads += counter(screen.renderer, "texture_uploads");
      must(document.apply(Transaction().scroll_by("feed", {0, step})));
    }
    return uploads;
  };
  CHECK(uploads_while_scrolling(35) == 40);
  CHECK(uploads_while_scrolling(-35) == 0);
}

TEST_CASE("the atlas evicts the least recently used, and exceeds its budget for a frame that needs more") {
  // Half of this is one page, which holds two of the pictures.
  const Engine engine = must(Engine::create({.limits = {.backend_cache = 8 << 20}}));
  Renderer renderer = gl_renderer(engine);
  std::array<ImageRef, 4> photos;
  for (unsigned i = 0; i < 4; ++i) photos[i] = patterned_image({700, 700}, i);
  const auto uploads_to_show = [&](std::initializer_list<int> chosen) {
    DisplayList list;
    for (double x = 0; const int i : chosen) {
      list.rect({x, 0, 20, 100}, image_in({0, -600, 700, 700}, photos[i]));
      x += 20;
    }
    Document document(engine);
    must(document.apply(Transaction().set_display_list(list).set_viewport({{100, 100}})));
    CHECK(difference(must(renderer.render(document)), picture_of(list)) == 0);
    return counter(renderer, "texture_uploads");
  };
  CHECK(uploads_to_show({0, 1}) == 2);
  CHECK(uploads_to_show({0}) == 0);
  CHECK(uploads_to_show({2}) == 1);
  CHECK(uploads_to_show({0}) == 0);
  CHECK(uploads_to_show({1}) == 1);
  CHECK(uploads_to_show({0, 1, 2, 3}) == 2);
  CHECK(uploads_to_show({0, 1, 2, 3}) == 0);
}

TEST_CASE("it fills a BGRA buffer that is stored bottom up") {
  RawImage image = must(RawImage::allocate({100, 100}));
  must(gl_renderer().render(document_with(DisplayList().rect({0, 0, 100, 10}, red)),
                            {image.row(99), image.size(), -400, ChannelOrder::bgra}));
  CHECK(difference(image, picture_of(DisplayList().rect({0, 90, 100, 10}, blue))) == 0);
}

}  // namespace smalti::test
