#include "support/random_lists.hpp"

namespace smalti::test {
namespace {

ImageRef one_pixel(std::uint8_t r, std::uint8_t g, std::uint8_t b) {
  return image_of({1, 1}, PixelFormat::rgb8, {r, g, b});
}

DisplayList showing_key(const char* key) {
  return DisplayList().rect({10, 10, 20, 20}, Paint(ImagePattern{ImageKey(key)}, {{10, 10, 20, 20}}));
}

DisplayList showing_pipeline(const char* id) {
  return DisplayList().add(VirtualView{{50, 50, 20, 20}, id});
}

}  // namespace

TEST_CASE("resources apply first, whatever the order of the calls") {
  Document document = document_with({});
  must(document.apply(
      Transaction().set_display_list(showing_key("logo")).add_image("logo", one_pixel(255, 0, 0))));
  CHECK(pixel_at(fresh_picture(document), 15, 15) == red_pixel);
  must(document.apply(Transaction().delete_image("logo").set_display_list({})));
}

TEST_CASE("glyphs can name a font that the document holds") {
  Document document = document_with({});
  Transaction change;
  change.set_display_list(DisplayList().add(KeyedGlyphs{{0, 0, 99, 99}, {10, 30}, "body", {{1}}, red}));
  must(document.apply(change.add_font_instance("body", "square", 20).add_font("square", square_font())));
  CHECK(fresh_picture(document) == picture_of(DisplayList().rect({10, 20, 10, 10}, red)));
  CHECK_THAT(refusal(document.apply(Transaction().delete_font_instance("body"))).message,
             contains("font instance 'body'"));
  must(document.apply(Transaction().delete_font("square")));
  CHECK_THAT(refusal(document.apply(Transaction().add_font_instance("title", "square", 9))).message,
             contains("'square'"));
}

TEST_CASE("a refused transaction names its fault and leaves the document as it was") {
  Document document = document_with(DisplayList().rect({0, 0, 100, 100}, Paint(red, "fill")));
  const auto refused = [&document](Transaction& transaction) {
    const Error error = refusal(document.apply(transaction.set_color("fill", blue).set_viewport({{7, 7}})));
    CHECK(document.epoch() == 1);
    CHECK(pixel_at(fresh_picture(document), 99, 99) == red_pixel);
    return error.message;
  };
  CHECK_THAT(refused(Transaction().set_display_list(showing_key("absent"))), contains("image 'absent'"));
  CHECK_THAT(refused(Transaction().update_image("absent", {})), contains("'absent'"));
  CHECK_THAT(refused(Transaction().set_opacity("fill", 0)), contains("no opacity is bound to 'fill'"));
  CHECK_THAT(refused(Transaction().scroll_to("feed", {})), contains("no scroll frame 'feed'"));
  CHECK_THAT(refused(Transaction().set_display_list(showing_pipeline("side"))),
             contains("pipeline 'side', which does not exist"));
  CHECK_THAT(refused(Transaction()
                         .set_display_list(showing_pipeline("b"), "a")
                         .set_display_list(showing_pipeline("a"), "b")),
             contains("pipeline 'a' shows pipeline 'b' shows pipeline 'a'"));
  CHECK_THAT(refused(Transaction().set_display_list(DisplayList().pop(), "a")),
             contains("pipeline 'a': display list item 0"));
}

TEST_CASE("replacing one pipeline rebuilds no other, and a view offsets and clips it") {
  Document document = document_with({});
  must(document.apply(Transaction().set_display_list(showing_pipeline("side")).set_display_list({}, "side")));
  must(document.apply(Transaction().set_display_list(DisplayList().rect({5, 5, 99, 99}, red), "side")));
  CHECK(document.epoch() == 2);
  CHECK(document.epoch("side") == 2);
  CHECK(fresh_picture(document) == picture_of(DisplayList().rect({55, 55, 15, 15}, red)));
}

TEST_CASE("scrolling and animating build no scene, and follow the device scale") {
  DisplayList list;
  list.push(ScrollContainer{{"feed", {0, 0, 100, 100}, {0, 0, 100, 130}}})
      .push_transform({{}, "slide"})
      .push_opacity({0.0F, "fade"});
  Document document =
      document_with(list.rect({0, 50, 10, 10}, Paint(red, "fill")).pop().pop().pop(), {100, 100}, 2);
  must(document.apply(
      Transaction().scroll_by("feed", {0, 20}).scroll_by("feed", {9, 20}).set_opacity("fade", 1)));
  must(document.apply(
      Transaction().set_transform("slide", Transform::translate(15, 0)).set_color("fill", blue)));
  CHECK(document.epoch() == 1);
  CHECK(must(document.scroll_state("feed")).offset == Point{0, 30});
  CHECK(fresh_picture(document) == picture_of(DisplayList().rect({30, 40, 20, 20}, blue), {200, 200}));
}

TEST_CASE("an image that a list holds is released with the last scene that uses it") {
  const auto witness = std::make_shared<int>();
  const auto holding_witness = [&witness] {
    return ImageRef({1, 1}, [witness](PixelSize) { return one_pixel(0, 0, 255); });
  };
  Document document = document_with(DisplayList().image({0, 0, 9, 9}, holding_witness()));
  Screen screen;
  screen.show(document);
  CHECK(witness.use_count() == 2);
  must(document.apply(Transaction().set_display_list({})));
  CHECK(witness.use_count() == 1);
}

TEST_CASE("an image callback runs in each frame that shows it, and only then") {
  std::uint8_t calls = 0;
  const ImageRef counter({1, 1}, [&calls](PixelSize) { return one_pixel(++calls, 0, 0); });
  const Document document =
      document_with(DisplayList().image({0, 0, 9, 9}, counter).image({500, 0, 9, 9}, counter));
  Screen screen;
  screen.show(document);
  CHECK(screen.show(document).painted_pixels == 81);
  CHECK(pixel_at(screen.image, 4, 4) == Rgba{2, 0, 0, 255});
}

TEST_CASE("a content source is asked for more as scrolling nears the end of what it gave") {
  std::vector<double> asked;
  const auto provide = [&asked](const Rect& visible) {
    asked.push_back(visible.y);
    const Rect covered{0, visible.y - 200, 100, 500};
    DisplayList list;
    list.push(ScrollContainer{{"rows", {0, 0, 100, 100}, {0, 0, 100, 1e9}}}).rect(covered, red).pop();
    return ContentSource::Part{list, covered};
  };
  Document document = document_with({});
  must(document.apply(Transaction().set_content_source({"rows", provide})));
  for (const double y : {150.0, 151.0, 200.0, 5e8})
    must(document.apply(Transaction().scroll_to("rows", {0, y})));
  CHECK(asked == std::vector{0.0, 151.0, 5e8});
  CHECK(channel_range(fresh_picture(document), 1) == std::pair(0, 0));
}

TEST_CASE("a view with no area makes no frame, and one beyond the limit is refused") {
  Document document = document_with(DisplayList().rect({0, 0, 9, 9}, red), {0, 100});
  CHECK(must(Screen().renderer.render(document, {})).damage.empty());
  CHECK_THAT(refusal(document.apply(Transaction().set_viewport({{40000, 1}}))).message,
             contains("image-side"));
}

TEST_CASE("pushes and pops are logged with the depths of the stacks") {
  std::string log;
  const auto receiver = [&log](LogLevel, std::string_view category, std::string_view message) {
    if (category == "display-list") log.append(message).append("\n");
  };
  Document document(must(Engine::create({.log = {.level = LogLevel::debug, .receiver = receiver}})));
  must(document.apply(
      Transaction().set_display_list(DisplayList().push_opacity(1.0F).push_clip({}).pop().pop())));
  CHECK_THAT(
      log,
      contains(
          "item 1: push a clip; depths: clips 1, contexts 1, spaces 0\nitem 2: pop a clip; depths: clips 0"));
}

}  // namespace smalti::test
