// Layout in scene files and on the command line.
#include "host/layout/layout_support.hpp"

namespace smalti::test {

TEST_CASE("a canvas side may be auto, and styles paint nothing") {
  SceneFile scene = scene_from(
      "size: [50, auto]\nfont: 10px/1 Square\nstyles: {big: &big {font-size: 20, padding: 1}}\n"
      "children: [{<<: *big, text: XX XX}]",
      square_engine());
  CHECK(scene.size() == Size{50, 42});
  scene.resize(std::nullopt, 30);
  must(scene.paint());
  CHECK(scene.size() == Size{102, 30});
}

TEST_CASE("nodes with boxes paint the same beside a node in flow") {
  const std::string placed =
      "{box: [10, 10, 50%, auto], font: 10px Square, padding: 5%, border: 2px solid, text: [X, {text: Y, "
      "color: red}], "
      "children: [{box: [50%, 4, 9, 9], background: blue, z-index: -1}]}, "
      "{box: [30, 50, 40, 40], path: M0 0h30v30z, children: [{box: [0, 20, 5, 5], background: red}]}";
  const RawImage alone = picture_of(list_from(placed, {}, square_engine()), {400, 300});
  CHECK(difference(alone, picture_of(list_from("{}, " + placed, {}, square_engine()), {400, 300})) == 0);
}

TEST_CASE("a mistake in layout is named") {
  const auto [children, cause] = GENERATE(table<std::string, std::string>({
      {"{display: flx}", "did you mean 'flex'"},
      {"{width: -5}", "negative"},
      {"{grid-template-areas: '\"a b\" \"b a\"'}", "not a rectangle"},
      {"{grid-template-columns: 'repeat(auto-fill, 1fr)'}", "needs a length"},
      {"{grid-template-columns: subgrid}", "not supported"},
      {"{grid-row: 0}", "count from 1"},
      {"{span: [2, 1]}", "table-cell"},
      {"{path: M0 0, children: [{}]}", "needs 'box'"},
  }));
  CHECK_THAT(refusal(SceneFile::parse(square_engine(), scene_with(children))).message, contains(cause));
  CHECK_THAT(refusal(SceneFile::parse(square_engine(), "size: [9, auto]")).message,
             contains("nothing in flow"));
}

TEST_CASE("dump prints the boxes, at the size that is asked for") {
  const Workspace folder;
  folder.write(
      "a.yaml",
      bytes_of("size: [9, 9]\nchildren: [{id: a, width: 12.5%, height: 4, margin: 1}, {display: none}]"));
  CHECK(folder.run(PROGRAM " dump a.yaml --stage layout --json --size 100xauto").output ==
        "{\"boxes\": [\n"
        "{\"x\": 0, \"y\": 0, \"width\": 100, \"height\": 6},\n"
        "{\"id\": \"a\", \"x\": 1, \"y\": 1, \"width\": 12.5, \"height\": 4}\n]}\n");
  folder.write("b.yaml", bytes_of("size: [9, 9]\nchildren: [{id: a, box: [1, 2, 3, 4]}]"));
  CHECK(folder.run(PROGRAM " dump b.yaml --stage layout").output == "0 0 9 9\n  1 2 3 4 a\n");
  CHECK(folder.run(PROGRAM " dump b.yaml --json").status != 0);
}

TEST_CASE("bench times layout and an edit") {
  const Workspace folder;
  folder.write("a.yaml", bytes_of("size: [90, 90]\nchildren: [{text: words}]"));
  CHECK_THAT(folder.run(PROGRAM " bench a.yaml --mode layout --frames 2 --json").output,
             contains("\"layouts\": 2"));
  CHECK_THAT(folder.run(PROGRAM " bench a.yaml --mode edit --frames 2 --json").output,
             contains("\"layouts\": 1"));
}

}  // namespace smalti::test
