// Display lists that nest others, through to pixels and hits.
#include "support/random_widgets.hpp"

namespace smalti::test {
namespace {

DisplayList square(const Paint& paint) {
  return DisplayList().rect({0, 0, 10, 10}, paint);
}

DisplayList scroller(const ScrollId& id) {
  return DisplayList()
      .push(ScrollContainer{{id, {0, 0, 20, 20}, {0, 0, 20, 90}}})
      .rect({0, 30, 10, 10}, red)
      .pop();
}

std::vector<std::uint64_t> hit_ids(const Document& document, Point point) {
  std::vector<std::uint64_t> ids;
  for (const Hit& hit : document.hit_test(point)) ids.push_back(hit.tag.id);
  return ids;
}

}  // namespace

TEST_CASE("a nested or an appended list paints at its offset, in its place") {
  const DisplayList inner = DisplayList().nest(square(red), {5, 0});
  const RawImage expected = picture_of(
      DisplayList().rect({20, 20, 30, 30}, blue).rect({25, 20, 10, 10}, red).rect({30, 20, 9, 9}, green));
  DisplayList nested = DisplayList().rect({20, 20, 30, 30}, blue), appended = nested;
  CHECK(picture_of(nested.nest(inner, {20, 20}).rect({30, 20, 9, 9}, green)) == expected);
  CHECK(picture_of(appended.append(inner, {20, 20}).rect({30, 20, 9, 9}, green)) == expected);
  REQUIRE(nested.items().size() == 3);
  CHECK(std::get<BoxFill>(std::get<Primitive>(nested.items()[1])).box.rect == Rect{25, 20, 10, 10});
}

TEST_CASE("a window that nests its widgets again repaints only the one that changed") {
  const DisplayList toolbar = square(red), sidebar = square(green);
  Document document = document_with({}, {300, 100});
  Screen screen;
  std::vector<PixelRect> damage;
  for (const DisplayList& editor : {square(blue), square(black)}) {
    DisplayList window;
    window.nest(toolbar).nest(sidebar, {0, 40}).nest(editor, {200, 40});
    must(document.apply(Transaction().set_display_list(window)));
    const FrameReport report = screen.show(document);
    damage.assign(report.damage.begin(), report.damage.end());
  }
  CHECK(damage == std::vector<PixelRect>{{200, 40, 10, 10}});
}

TEST_CASE("a list that is changed after it was nested or submitted is a new value") {
  DisplayList inner = square(red);
  const DisplayList outer = DisplayList().nest(inner);
  const Document document = document_with(inner);
  inner.rect({0, 0, 10, 10}, blue).nest(inner, {20, 0});
  CHECK(picture_of(outer) == picture_of(square(red)));
  CHECK(fresh_picture(document) == picture_of(square(red)));
  CHECK(picture_of(inner) == picture_of(square(blue).rect({20, 0, 10, 10}, blue)));
}

TEST_CASE("an error in a nested list gives its index among the flat items") {
  const auto error = [](const DisplayList& inner) {
    return translate(square(red).push_clip({0, 0, 9, 9}).nest(inner).pop()).error().message;
  };
  CHECK_THAT(error(square(red).rect({NAN, 0, 1, 1}, red)), contains("item 3") && contains("NaN"));
  CHECK_THAT(error(square(red).pop()), contains("item 3") && contains("no push"));
  CHECK_THAT(error(DisplayList().push_opacity(0.5F)), contains("item 2") && contains("never popped"));
  CHECK_THAT(translate(DisplayList().nest(square(red), {INFINITY, 0})).error().message, contains("infinity"));
}

TEST_CASE("lists may be nested to any depth, but not to more items than a scene can count") {
  DisplayList deep = square(red), doubled = deep;
  for (int i = 0; i < 5000; ++i) deep = DisplayList().nest(deep, {0.01, 0});
  CHECK(picture_of(deep) == picture_of(DisplayList().rect({50, 0, 10, 10}, red)));
  for (int i = 0; i < 70; ++i) doubled = DisplayList().nest(doubled).nest(doubled);
  CHECK(translate(doubled).error().code == ErrorCode::limit_exceeded);
}

TEST_CASE("a scroll frame in a nested list is found by its id, which must be unique") {
  const DisplayList feed = scroller("feed");
  Document document = document_with(DisplayList().nest(DisplayList().nest(feed, {10, 0}), {0, 40}));
  must(document.apply(Transaction().scroll_to("feed", {0, 25})));
  CHECK(must(document.scroll_state("feed")).viewport == Rect{10, 40, 20, 20});
  CHECK(fresh_picture(document) == picture_of(DisplayList().rect({10, 45, 10, 10}, red)));
  for (const DisplayList& second : {feed, scroller("feed")}) {
    const DisplayList both = DisplayList().nest(feed).nest(second);
    CHECK_THAT(document.apply(Transaction().set_display_list(both)).error().message,
               contains("'feed' a second time"));
    CHECK_FALSE(translate(both));
  }
  CHECK(must(document.scroll_state("feed")).offset == Point{0, 25});
}

TEST_CASE("a property lasts as long as some nested list binds it") {
  const DisplayList tinted = square(Paint(red, "tint"));
  Document document = document_with(DisplayList().nest(tinted).nest(tinted, {20, 0}));
  must(document.apply(Transaction().set_color("tint", blue)));
  CHECK(fresh_picture(document) == picture_of(square(blue).rect({20, 0, 10, 10}, blue)));
  must(document.apply(Transaction().set_display_list(DisplayList().nest(tinted))));
  CHECK(fresh_picture(document) == picture_of(square(blue)));
  must(document.apply(Transaction().set_display_list(square(green))));
  CHECK_FALSE(document.apply(Transaction().set_color("tint", blue)));
  must(document.apply(Transaction().set_display_list(DisplayList().nest(tinted))));
  CHECK(fresh_picture(document) == picture_of(square(red)));
}

TEST_CASE("a row that its transform brings into view is painted and hit") {
  DisplayList rows;
  for (std::uint64_t i = 0; i < 600; ++i) {
    const Rect row{0, 200.0 + 20.0 * static_cast<double>(i), 10, 10};
    rows.push_transform({{}, std::to_string(i)}).rect(row, red).add(HitArea{{row}, {i}}).pop();
  }
  Document document = document_with(GENERATE(false, true) ? DisplayList().nest(rows) : rows);
  must(document.apply(Transaction().set_transform("500", Transform::translate(0, -10'200))));
  CHECK(fresh_picture(document) == picture_of(square(red)));
  CHECK(hit_ids(document, {5, 5}) == std::vector<std::uint64_t>{500});
  must(document.apply(Transaction().set_display_list(DisplayList().nest(rows, {30, 0}))));
  CHECK(hit_ids(document, {35, 5}) == std::vector<std::uint64_t>{500});
}

TEST_CASE("after random edits to nested lists, the kept pixels equal a fresh frame, and that of flat lists") {
  const unsigned seed = GENERATE(range(0U, 20U));
  RandomWidgets random(seed);
  Screen screen;
  for (int step = 0; step < 100; ++step, random.change()) {
    CAPTURE(seed, step);
    screen.show(random.document());
    REQUIRE(screen.image == fresh_picture(random.document()));
    const Point point{20.5 + 2 * step, 10.5 + step};
    REQUIRE(hit_ids(random.document(), point) == hit_ids(random.flat_document(), point));
    if (step % 4 == 0) REQUIRE(screen.image == fresh_picture(random.flat_document()));
  }
}

}  // namespace smalti::test
