// The mistakes that an app is told of, and what a transaction can undo.
#include <smalti/box_tree.hpp>

#include <unordered_set>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

struct ListeningEngine {
  std::vector<std::string> warnings;
  Engine engine =
      must(Engine::create({.log = {.receiver = [this](LogLevel, std::string_view, std::string_view message) {
                             warnings.emplace_back(message);
                           }}}));

  /// The one warning since the last call, or nothing.
  std::string take() {
    REQUIRE(warnings.size() <= 1);
    return warnings.empty() ? "" : std::exchange(warnings, {})[0];
  }
};

}  // namespace

TEST_CASE("a recycled row starts afresh once its values are reset") {
  const Box row{.rect = {0, 0, 10, 10}, .background_color = red, .id = "row"};
  const BoxPaintOptions options{.animate_all = true, .animated_colors = {"row"}};
  BoxTree tree;
  const NodeId first = tree.add(BoxTree::root(), row);
  Document document = document_with(must(tree.paint(shared_engine(), options)));
  must(document.apply(Transaction()
                          .set_opacity(opacity_key("row"), 0)
                          .set_transform(transform_key("row"), Transform::translate(500, 0))
                          .set_color(background_color_key("row"), blue)));
  Screen screen;
  screen.show(document);
  tree.remove(first);
  tree.add(BoxTree::root(), row);
  Transaction change;
  if (GENERATE(false, true)) change.set_display_list(must(tree.paint(shared_engine(), options)));
  change.reset_property(opacity_key("row"))
      .reset_property(transform_key("row"))
      .reset_property(background_color_key("row"));
  must(document.apply(change));
  screen.show(document);
  CHECK(screen.image == picture_of(DisplayList().rect({0, 0, 10, 10}, red)));
}

TEST_CASE("of a reset and a new value the later holds, and a reset of nothing is harmless") {
  DisplayList list;
  list.push(ScrollContainer{{"feed", {0, 0, 20, 20}, {0, 0, 20, 90}, {0, 5}}})
      .rect({0, 0, 20, 90}, Paint(red, "tint"))
      .pop();
  Document document = document_with(list);
  must(document.apply(
      Transaction().reset_property("tint").set_color("tint", blue).scroll_to("feed", {0, 30})));
  CHECK(pixel_at(fresh_picture(document), 5, 5) == blue_pixel);
  must(document.apply(Transaction()
                          .set_color("tint", green)
                          .reset_property("tint")
                          .reset_scroll("feed")
                          .scroll_by("feed", {0, 1})));
  CHECK(pixel_at(fresh_picture(document), 5, 5) == red_pixel);
  CHECK(must(document.scroll_state("feed")).offset == Point{0, 6});
  CHECK(
      document.apply(Transaction().reset_property("gone").reset_scroll("gone").reset_scroll("feed", "gone")));
}

TEST_CASE("boxes that were painted for another device scale get one warning") {
  ListeningEngine log;
  BoxTree tree({{0, 0, 9, 9}, red});
  Document document(log.engine);
  const auto submit = [&](double scale) {
    must(document.apply(
        Transaction().set_display_list(DisplayList().nest(must(tree.paint(log.engine, {scale}))))));
    return log.take();
  };
  CHECK(submit(2).empty());
  must(document.apply(Transaction().set_viewport({{9, 9}, 1.5})));
  CHECK_THAT(log.take(), contains("device scale of 2") && contains("device_scale = 1.5"));
  CHECK(submit(2).empty());
  CHECK(submit(1.5).empty());
  CHECK_THAT(submit(1), contains("device scale of 1,"));
}

TEST_CASE("an id that two boxes have, or that is animated and that none has, gets one warning") {
  ListeningEngine log;
  BoxTree tree;
  const NodeId first = tree.add(BoxTree::root(), {.id = "a"}),
               second = tree.add(BoxTree::root(), {.id = "b"});
  const auto paint = [&](const BoxPaintOptions& options = {}) {
    must(tree.paint(log.engine, options));
    return log.take();
  };
  CHECK(paint().empty());
  std::swap(tree.edit(first).id, tree.edit(second).id);
  CHECK(paint().empty());
  tree.add(first, {.id = "a"});
  CHECK_THAT(paint(), contains("more than one box has the id 'a'"));
  CHECK_THAT(paint({.animated = {"b", "c"}}), contains("'c'") && contains("no box"));
  CHECK(paint({.animated = {"b", "c"}}).empty());
}

TEST_CASE("rendering a document that has no viewport names the cure") {
  Renderer renderer = must(Renderer::create(shared_engine()));
  CHECK_THAT(refusal(renderer.render(Document(shared_engine()))).message, contains("set_viewport"));
}

TEST_CASE("a scroll container with a hit id is hit beneath its content") {
  DisplayList list;
  list.push(ScrollContainer{.frame = {"feed", {10, 10, 20, 20}, {10, 10, 20, 90}, {0, 5}}, .hit_id = 7});
  const Document document = document_with(list.add(HitArea{{{10, 10, 20, 10}}, {8}}).pop());
  const std::vector<Hit> hits = document.hit_test({12, 12});
  REQUIRE(hits.size() == 2);
  CHECK(hits[0].tag.id == 8);
  CHECK((hits[1].tag.id == 7 && hits[1].tag.kind == 0x0500));
  CHECK(document.hit_test({12, 40}).empty());
}

TEST_CASE("a frame reports the epoch that it drew, also when it is idle") {
  Document document = document_with({});
  Screen screen;
  CHECK(screen.show(document).epoch == 1);
  must(document.apply(Transaction().set_display_list({})));
  CHECK(screen.show(document).epoch == 2);
  CHECK(screen.show(document).epoch == 2);
}

TEST_CASE("only an image of four 8-bit channels is a target") {
  const Document document = document_with({});
  Screen screen;
  screen.show(document);
  for (int number = 0; number <= static_cast<int>(PixelFormat::rgbaf32); ++number) {
    const auto format = static_cast<PixelFormat>(number);
    RawImage image = must(RawImage::allocate(screen.image.size(), format));
    const auto report = screen.renderer.render(document, Target::of(image));
    if (format == PixelFormat::rgba8 || format == PixelFormat::bgra8)
      must(report);
    else
      CHECK(refusal(report).message.starts_with("the target image is " + std::string(name_of(format))));
  }
}

TEST_CASE("node ids can be the keys of a hash table") {
  BoxTree tree;
  const NodeId first = tree.add(BoxTree::root(), {});
  tree.remove(first);
  CHECK(std::unordered_set{BoxTree::root(), first, first, tree.add(BoxTree::root(), {})}.size() == 3);
}

}  // namespace smalti::test
