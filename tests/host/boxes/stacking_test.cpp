#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

/// Scopes by their kind, and fills by their width, which the tests use as a name.
std::string outline_of(const DisplayList& list) {
  std::string text;
  for (const DisplayList::Item& item : list.items()) {
    if (const auto* push = std::get_if<std::shared_ptr<const Push>>(&item)) {
      constexpr const char* names[] = {"clip( ", "group( ", "perspective( ", "scroll( ", "sticky( "};
      text += names[(*push)->index()];
    } else if (std::holds_alternative<Pop>(item)) {
      text += ") ";
    } else if (const auto* fill = std::get_if<BoxFill>(&std::get<Primitive>(item))) {
      text += std::to_string(static_cast<int>(fill->box.rect.width)) + " ";
    }
  }
  return text;
}

std::string named(int width, const std::string& keys = "", const std::string& children = "") {
  return "{box: [0, 0, " + std::to_string(width) + ", 9], background: red, children: [" + children + "], " +
         keys + "},";
}

}  // namespace

TEST_CASE("z-index orders boxes within the nearest stacking context") {
  const std::string inner = named(3, "z-index: 2") + named(4, "z-index: -1") + named(5);
  CHECK(outline_of(list_from(named(
            1, "z-index: 0", named(2, "", inner) + named(6, "z-index: 1") + named(7)))) == "1 4 2 5 7 6 3 ");
  CHECK(outline_of(list_from(named(2, "z-index: 0", inner) + named(6, "z-index: 1") + named(7))) ==
        "2 4 5 3 7 6 ");
}

TEST_CASE("a reordered box keeps the clips of its ancestors") {
  const std::string raised = named(2, "z-index: 1") + named(3) + named(4, "z-index: 1");
  CHECK(outline_of(list_from(named(1, "overflow: hidden", raised) + named(5))) ==
        "1 clip( 3 ) 5 clip( 2 ) clip( 4 ) ");
}

TEST_CASE("the parts of a scroll frame share its id, and the last has the scrollbars") {
  const auto parts = items_of<ScrollContainer>(
      list_from(named(10, "id: feed, overflow: auto", named(50, "z-index: 1") + named(3)) + named(5)));
  REQUIRE(parts.size() == 2);
  CHECK((parts[0].frame.id == "feed" && !parts[0].continued && !parts[0].scrollbars));
  CHECK((parts[1].frame.id == "feed" && parts[1].continued && parts[1].scrollbars));
}

TEST_CASE("the scrollable extent holds transformed and nested boxes, but nothing before the start") {
  const auto frames = items_of<ScrollContainer>(list_from(R"(
    {box: [10, 10, 100, 100], border: 5px solid, overflow: scroll, scroll: [999, 20], children: [
      {box: [-50, -50, 60, 60], children: [{box: [0, 300, 10, 10]}]},
      {box: [0, 0, 100, 10], transform: translateX(50%)},
      {box: [0, 0, 10, 10], overflow: hidden, children: [{box: [0, 0, 900, 900]}]}]})"));
  REQUIRE(frames.size() == 1);
  CHECK(frames[0].frame.viewport == Rect{15, 15, 90, 90});
  CHECK(frames[0].frame.content == Rect{15, 15, 150, 260});
  CHECK(frames[0].frame.offset == Point{60, 20});
}

TEST_CASE("a stacking context isolates only when something inside it blends") {
  CHECK(outline_of(list_from(named(1, "isolation: isolate, transform: scale(1)", named(2)))) == "1 2 ");
  const DisplayList list =
      list_from(named(1, "z-index: 0", named(2, "", named(3, "mix-blend-mode: screen"))));
  CHECK(outline_of(list) == "group( 1 2 group( 3 ) ) ");
  CHECK(items_of<StackingContext>(list)[0].effects.isolate);
}

TEST_CASE("a scope with nothing in it is left out") {
  CHECK(list_from("{box: [0, 0, 9, 9], opacity: 0.5, overflow: hidden, children: [{box: [0, 0, 9, 9]}]}")
            .items()
            .empty());
}

TEST_CASE("a hidden box may have visible children") {
  CHECK(outline_of(list_from(named(1, "visibility: hidden", named(2) + named(3, "visibility: visible")))) ==
        "3 ");
}

TEST_CASE("perspective reaches children but not grandchildren") {
  const std::string turned = "transform: rotateY(9deg)";
  CHECK(
      outline_of(list_from(named(1, "perspective: 99", named(2, turned) + named(3, "", named(4, turned))))) ==
      "1 perspective( group( 2 ) ) 3 group( 4 ) ");
}

TEST_CASE("clipping flattens a 3D context") {
  CHECK(outline_of(list_from(named(1, "transform-style: preserve-3d", named(2)))) ==
        "group( 1 group( 2 ) ) ");
  CHECK(outline_of(list_from(named(1, "transform-style: preserve-3d, overflow: hidden", named(2)))) ==
        "1 clip( 2 ) ");
}
