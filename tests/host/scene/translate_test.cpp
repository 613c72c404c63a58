#include <limits>

#include "support/pictures.hpp"

namespace smalti::test {

TEST_CASE("an unbalanced push or pop is an error that names the item") {
  CHECK(refusal(translate(DisplayList().rect({0, 0, 1, 1}, red).pop())).message ==
        "display list item 1: a pop has no push before it");
  CHECK(refusal(translate(DisplayList().push_opacity(0.5F).pop().push_clip({0, 0, 1, 1}))).message ==
        "display list item 2: a clip is never popped");
}

TEST_CASE("a NaN or an infinity is an error that names the item") {
  const double bad =
      GENERATE(std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity());
  const auto message = [](const DisplayList& list) { return refusal(translate(list)).message; };
  CHECK(message(DisplayList().rect({0, 0, 1, 1}, red).rect({0, bad, 1, 1}, red)) ==
        "display list item 1: a box holds a NaN or an infinity");
  CHECK_THAT(message(DisplayList().border({0, 0, 1, 1}, {1}, Radii::all(bad))), contains("item 0: a border"));
  CHECK_THAT(message(DisplayList().rect({0, 0, 1, 1}, Gradient{LinearGradient{}, {{bad, red}}})),
             contains("item 0: a box"));
  CHECK_THAT(message(DisplayList().fill(PathBuilder().line_to({bad, 0}).build(), red)),
             contains("item 0: a path fill"));
  CHECK_THAT(message(DisplayList().push_transform(Transform::scale(bad, 1)).pop()),
             contains("item 0: a reference frame"));
  CHECK_THAT(message(DisplayList().push_opacity(static_cast<float>(bad)).pop()), contains("item 0: a group"));
}

TEST_CASE("a scene builder refuses ids that it did not give out") {
  SceneBuilder builder;
  builder.add(BoxFill{}, {SpatialId{7}});
  const Result<Scene> scene = std::move(builder).build();
  CHECK(refusal(scene).message == "a box names an unknown spatial node");
}

TEST_CASE("nesting without end is refused before it can overflow the stack") {
  DisplayList list;
  for (int i = 0; i < 5000; ++i) list.push_opacity(0.5F);
  CHECK(refusal(translate(list)).code == ErrorCode::limit_exceeded);
}

TEST_CASE("a frame holds only what is visible of a long list, in order") {
  DisplayList list;
  list.push(ScrollContainer{{"rows", {0, 0, 100, 100}, {0, 0, 100, 1e6}, {0, 500'005}}});
  for (int row = 0; row < 100'000; ++row) list.rect({0, 10.0 * row, 100, 12}, row % 2 == 0 ? red : blue);
  Screen screen;
  CHECK(screen.show(document_with(list.pop())).items == 11);
  CHECK(pixel_at(screen.image, 0, 4) == red_pixel);
  CHECK(pixel_at(screen.image, 0, 5) == blue_pixel);
}

}  // namespace smalti::test
