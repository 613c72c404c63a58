// Each case in cases/ is three lines: what it shows, the children of a 400x300 scene, and the rectangles that
// Chromium 156 gives the same elements, in a font of em squares.
#include <sstream>

#include "host/layout/layout_support.hpp"

namespace smalti::test {

TEST_CASE("boxes are where Chromium puts them") {
  const std::string topic = GENERATE("block", "position", "flex", "grid", "table");
  const Bytes bytes = must(read_file(LAYOUT_CASES "/" + topic + ".txt"));
  std::istringstream lines(std::string(bytes.begin(), bytes.end()));
  int compared = 0;
  for (std::string name, children, answers; std::getline(lines >> std::ws, name) &&
                                            std::getline(lines, children) && std::getline(lines, answers);) {
    const SceneFile scene = scene_from("font: 10px/1 Square\n" + scene_with(children), square_engine());
    const LayoutTree& tree = *scene.layout();
    std::istringstream rects(answers);
    std::string id;
    for (Rect wanted; rects >> id >> wanted.x >> wanted.y >> wanted.width >> wanted.height; rects.ignore()) {
      const Rect got = tree.rect(tree.find_id(id).value()).value();
      CAPTURE(name, id, got.x, got.y, got.width, got.height);
      CHECK(std::max({std::abs(got.x - wanted.x), std::abs(got.y - wanted.y),
                      std::abs(got.width - wanted.width), std::abs(got.height - wanted.height)}) < 0.04);
      ++compared;
    }
  }
  CHECK(compared >= 10);
}

}  // namespace smalti::test
