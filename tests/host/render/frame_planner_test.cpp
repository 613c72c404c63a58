// What a frame reuses of the one before it.
#include "support/pictures.hpp"

namespace smalti::test {
namespace {

std::uint64_t backend_counter(const Renderer& renderer, std::string_view name) {
  const auto counters = renderer.counters();
  const auto found = std::ranges::find(counters, name, [](const auto& pair) { return pair.first; });
  REQUIRE(found != counters.end());
  return found->second;
}

DisplayList cells(const Paint& first = red) {
  DisplayList list;
  for (int i = 0; i < 400; ++i)
    list.rect({5.0 * (i % 20), 5.0 * (i - i % 20) / 20, 4, 4}, i == 0 ? first : blue);
  return list;
}

DisplayList with_caret(DisplayList list) {
  return list.cursor({50, 40, 1, 12}, Paint(black, "caret"));
}

const std::vector<Filter> soft{Blur{{3, 3}}};

}  // namespace

TEST_CASE("a caret over a still blur repaints only itself, from the kept surface") {
  const DisplayList content = cells(Paint(red, "cell"));
  const DisplayList blurred =
      GENERATE(false, true)
          ? DisplayList().nest(content).add(BackdropFilter{{{0, 0, 100, 100}}, soft})
          : DisplayList().push(StackingContext{.effects = {.filters = soft}}).nest(content).pop();
  Document document = document_with(with_caret(blurred));
  Screen screen;
  const std::uint32_t items = screen.show(document).items;
  for (const Color color : {white, black, green}) {
    must(document.apply(Transaction().set_color("caret", color)));
    const FrameReport report = screen.show(document);
    CHECK(report.painted_pixels == 12);
    CHECK(report.items == items);
    CHECK(screen.image == fresh_picture(document));
  }
  CHECK(backend_counter(screen.renderer, "surfaces_reused") == 1);
  CHECK(backend_counter(screen.renderer, "surfaces_painted") == 0);

  must(document.apply(Transaction().set_color("cell", green)));
  screen.show(document);
  CHECK(backend_counter(screen.renderer, "surfaces_painted") == 1);
  CHECK(screen.image == fresh_picture(document));
}

TEST_CASE("a blurred layer is kept while it fades and moves, and by an app that keeps no pixels") {
  const StackingContext group{.effects = {{1, "fade"}, soft}, .transform = Bindable<Transform>({}, "move")};
  Document document = document_with(DisplayList().push(group).nest(cells(), {20, 20}).pop(), {200, 200});
  Renderer renderer = must(Renderer::create(shared_engine()));
  for (int frame = 0; frame < 3; ++frame) {
    must(document.apply(Transaction()
                            .set_opacity("fade", 1 - 0.25F * static_cast<float>(frame))
                            .set_transform("move", Transform::translate(frame, 0))));
    CHECK(must(renderer.render(document)) == fresh_picture(document));
  }
  CHECK(backend_counter(renderer, "surfaces_reused") == 1);
  renderer.forget_frames();
  must(renderer.render(document));
  CHECK(backend_counter(renderer, "surfaces_reused") == 0);
}

TEST_CASE("an image callback runs once in each frame, though the scene is walked twice") {
  std::uint8_t calls = 0;
  const ImageRef video({1, 1}, [&](PixelSize) -> Result<ImageRef> {
    return ImageRef(image_of({1, 1}, PixelFormat::rgb8, {++calls, 0, 0}));
  });
  const Document document = document_with(cells().image({10, 10, 20, 20}, video));
  Screen screen;
  for (int frame = 1; frame <= 3; ++frame) {
    screen.show(document);
    CHECK(pixel_at(screen.image, 20, 20) == Rgba{frame, 0, 0, 255});
  }
}

TEST_CASE("a renderer that is given two documents in turn tells their values apart") {
  const DisplayList list = with_caret(cells());
  Document first = document_with(list), second = document_with(list);
  must(first.apply(Transaction().set_color("caret", green)));
  must(second.apply(Transaction().set_color("caret", red)));
  Screen screen;
  for (const Document* document : {&first, &second, &first}) {
    screen.show(*document);
    CHECK(pixel_at(screen.image, 50, 44) == (document == &first ? green_pixel : red_pixel));
  }
}

}  // namespace smalti::test
