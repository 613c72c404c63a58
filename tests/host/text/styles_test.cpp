// Word breaks, and the ways to fill and stroke glyphs.
#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

/// One 'A' at 100px, whose ink is the rectangle from (20, 10) to (70, 80).
RawImage block_letter(const std::string& keys, const FontRecipe& recipe = {}) {
  const Engine engine = bare_engine();
  must(engine.fonts().add(ttf_of(recipe)));
  return picture_of(list_from("{box: [20, 0, 80, 100], text: A, font-size: 100, " + keys + "}", {}, engine));
}

}  // namespace

TEST_CASE("word-break decides between letters") {
  const auto line_count = [](const char* text, WordBreak mode) {
    return must(shared_engine().fonts().layout(text, {.word_break = mode}, {.width = 1})).lines().size();
  };
  CHECK(line_count("한국어 공부", WordBreak::normal) == 5);
  CHECK(line_count("한국어 공부", WordBreak::keep_all) == 2);
  CHECK(line_count("abc, d", WordBreak::normal) == 2);
  CHECK(line_count("abc, d", WordBreak::break_all) == 4);
  CHECK(line_count("abc, d", WordBreak::break_word) == 5);
}

TEST_CASE("a text stroke is centred on the outline, above or below the fill") {
  const std::string keys = "color: blue, -webkit-text-fill-color: red, -webkit-text-stroke: 8px";
  const DisplayList stroke = DisplayList().rect({16, 6, 58, 78}, blue);
  CHECK(difference(block_letter(keys), picture_of(DisplayList(stroke).rect({24, 14, 42, 62}, red))) <= 2);
  CHECK(difference(block_letter(keys + ", paint-order: stroke"),
                   picture_of(DisplayList(stroke).rect({20, 10, 50, 70}, red))) <= 2);
}

TEST_CASE("a background that is clipped to text shows through a colour glyph") {
  const RawImage image = block_letter("color: transparent, background: blue, -webkit-background-clip: text",
                                      {.colr_version = 0});
  CHECK(difference(image, picture_of(DisplayList().rect({20, 10, 50, 70}, blue))) <= 2);
}
