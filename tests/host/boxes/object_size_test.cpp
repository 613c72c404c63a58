#include "support/images.hpp"
#include "support/scene_text.hpp"

namespace smalti::test {
namespace {

std::string svg_url(const std::string& attributes) {
  return "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' " + attributes + "/>";
}

Size first_tile(const std::string& box) {
  const std::vector<BoxFill> fills = items_of<BoxFill>(list_from(box));
  REQUIRE(fills.size() == 1);
  return fills[0].paint.pattern()->tiling.tile.size();
}

}  // namespace

TEST_CASE("an SVG's missing dimensions come from its ratio, then from the background's area") {
  const auto tile = [](const std::string& attributes, const std::string& size) {
    return first_tile("{box: [0, 0, 120, 40], background-size: " + size + R"(, background-image: "url(\")" +
                      svg_url(attributes) + R"x(\")"})x");
  };
  CHECK(tile("viewBox='0 0 4 2'", "auto") == Size{80, 40});
  CHECK(tile("viewBox='0 0 4 2'", "cover") == Size{120, 60});
  CHECK(tile("viewBox='0 0 4 2'", "10px") == Size{10, 5});
  CHECK(tile("viewBox='0 0 4 2' height='1em'", "auto") == Size{32, 16});
  CHECK(tile("width='30'", "auto") == Size{30, 40});
  CHECK(tile("width='30'", "auto 10px") == Size{30, 10});
  CHECK(tile("width='30'", "contain") == Size{120, 40});
  CHECK(tile("width='50%25'", "auto") == Size{120, 40});
}

TEST_CASE("an SVG sizes an automatic box as it does a replaced element") {
  const auto size = [](const std::string& attributes, const std::string& sides) {
    return first_tile("{box: [100, 0, " + sides + "], image: \"" + svg_url(attributes) + "\"}");
  };
  CHECK(size("viewBox='0 0 4 2'", "auto, 10") == Size{20, 10});
  CHECK(size("viewBox='0 0 3 1'", "auto, auto") == Size{300, 100});
  CHECK(size("height='20'", "auto, auto") == Size{300, 20});
  CHECK(size("", "50, auto") == Size{50, 150});
}

}  // namespace smalti::test
