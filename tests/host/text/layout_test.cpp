#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

Paragraph ruled(const std::string& text, std::optional<double> width = {}, const TextStyle& style = {},
                const ParagraphStyle& paragraph = {}) {
  return must(ruler_engine().fonts().layout(Text{{{text}}, style, paragraph}, {width}));
}

/// The text of each line, with bars between.
std::string broken(const std::string& text, double width, const TextStyle& style = {}) {
  std::string lines;
  const Paragraph paragraph = ruled(text, width, style);
  for (const TextLine& line : paragraph.lines())
    lines += text.substr(line.begin, line.end - line.begin) + "|";
  return lines;
}

}  // namespace

TEST_CASE("lines break at spaces and hyphens, and a long word overflows") {
  CHECK(broken("aa bb cc", 50) == "aa bb|cc|");
  CHECK(broken("aa bb cc", 49) == "aa|bb|cc|");
  CHECK(broken("aa-bb aa/bb -12", 30) == "aa-|bb|aa/bb|-12|");
  CHECK(broken("a bbbbb", 30, {.overflow_wrap = OverflowWrap::break_word}) == "a|bbb|bb|");
  CHECK(broken("aa bb", 10, {.white_space = WhiteSpace::nowrap}) == "aa bb|");
}

TEST_CASE("white space collapses or stays, as asked") {
  const std::string text = " a  b \r\n\tc ";
  CHECK(ruled(text).size() == Size{50, 16});
  CHECK(ruled(text, {}, {.white_space = WhiteSpace::pre_line}).size() == Size{30, 32});
  CHECK(ruled(text, {}, {.white_space = WhiteSpace::pre}).size() == Size{100, 32});
  CHECK(broken("a   b", 20, {.white_space = WhiteSpace::pre_wrap}) == "a|b|");
  CHECK(broken("a   b", 20, {.white_space = WhiteSpace::break_spaces}) == "a |  |b|");
}

TEST_CASE("a hyphen shows only where a line breaks at it") {
  CHECK(ruled("aa\u00adbb").size().width == 40);
  CHECK(ruled("aa\u00adbb", 35).lines()[0].rect.width == 30);
  CHECK(ruled("aa\u00adbb", 35, {.hyphens = Hyphens::none}).lines().size() == 1);
  CHECK(broken("hyphenation", 70, {.language = "en-US", .hyphens = Hyphens::automatic}) == "hyphen|ation|");
  CHECK(broken("hyphenation", 60, {.hyphens = Hyphens::automatic}) == "hy|phen|ation|");
}

TEST_CASE("lines are aligned, and all but the last are justified") {
  CHECK(ruled("aa", 50, {}, {TextAlign::center}).lines()[0].rect.x == 15);
  CHECK(ruled("aa", 50, {}, {.right_to_left = true}).lines()[0].rect.x == 30);
  CHECK(ruled("aaaaaa", 50, {}, {TextAlign::right}).lines()[0].rect.x == 0);
  const Paragraph justified = ruled("a b c dd e", 60, {}, {TextAlign::justify});
  CHECK(justified.caret(2).x == 25);
  CHECK(justified.lines()[0].rect.width == 60);
  CHECK(justified.lines()[1].rect.width == 40);
  CHECK(ruled("a b", {}, {.letter_spacing = 1, .word_spacing = 5}).size().width == 38);
}

TEST_CASE("the baseline follows the rounded ascent and descent") {
  CHECK(ruled("a", {}, {.line_height = LineHeight{21}}).lines()[0].baseline == 14);
  CHECK(ruled("a", {}, {.line_height = LineHeight{11}}).lines()[0].baseline == 9);
  const Paragraph mixed = must(ruler_engine().fonts().layout(Text{{{"a"}, {"b", TextStyle{.size = 32}}}}));
  CHECK(mixed.size() == Size{30, 32});
  CHECK(mixed.lines()[0].baseline == 24);
}

TEST_CASE("an ellipsis ends what is cut off") {
  const auto shown = [](const std::string& text) { return glyphs_of(ruled(text)); };
  CHECK(glyphs_of(ruled("abcdef", 45, {}, {.ellipsis = true})) == shown("abc…"));
  const Paragraph clamped = ruled("aa bb cc", 40, {}, {.max_lines = 2});
  CHECK(glyphs_of(clamped) == shown("aabb…"));
  CHECK(clamped.size().height == 32);
}

TEST_CASE("points, carets and selections agree in mixed directions") {
  // The three Hebrew letters take two bytes each, and are seen from x = 60 back to x = 30.
  const Paragraph text = ruled("ab אבג cd", 60);
  CHECK(text.offset_at({14, 5}) == 1);
  CHECK(text.offset_at({58, 5}) == 3);
  CHECK(text.offset_at({41, 5}) == 7);
  CHECK(text.offset_at({999, 999}) == 12);
  CHECK(text.caret(5) == Rect{50, 0, 0, 16});
  CHECK(text.caret(10) == Rect{0, 16, 0, 16});
  CHECK(text.selection(1, 5) == std::vector<Rect>{{10, 0, 20, 16}, {50, 0, 10, 16}});
  CHECK(text.selection(7, 11) == std::vector<Rect>{{30, 0, 10, 16}, {0, 16, 10, 16}});
  CHECK(ruled("").caret(0) == Rect{0, 0, 0, 16});
  CHECK(ruled("a\n", {}, {.white_space = WhiteSpace::pre}).caret(2) == Rect{0, 16, 0, 16});
}

TEST_CASE("a line of one style is one glyph run, with shadows and decorations") {
  const Paragraph text = ruled("a b c", {},
                               {.color = red,
                                .decoration = {.underline = true, .line_through = true},
                                .shadows = {{.offset = {1, 2}, .blur_radius = 6}}});
  const DisplayList list = list_of(text);
  const auto runs = items_of<Glyphs>(list);
  REQUIRE(runs.size() == 2);
  CHECK((runs[0].origin == Point{1, 14} && runs[0].color == red && runs[1].run.glyph(2).x == 40));
  CHECK(std::get<Blur>(items_of<StackingContext>(list).at(0).effects.filters.at(0)).sigma == Size{3, 3});
  const auto lines = items_of<DecorationLine>(list);
  REQUIRE(lines.size() == 4);
  CHECK(lines[2].rect == Rect{0, 13, 50, 1});
  CHECK(lines[3].rect == Rect{0, 7, 50, 1});
}

TEST_CASE("a box of automatic size fits its text") {
  const auto size_at = [](const std::string& x) {
    const std::string box = "{box: [" + x + ", 0, auto, auto], padding: 1, background: red, text: aaa bbbb}";
    return items_of<BoxFill>(list_from(box, {}, ruler_engine())).at(0).box.rect.size();
  };
  CHECK(size_at("0") == Size{82, 18});
  CHECK(size_at("340") == Size{60, 34});
  CHECK(size_at("390") == Size{42, 34});
}

TEST_CASE("a background can be clipped to the text") {
  const std::string box = "{box: [0, 0, 90, 90], text: ab, color: transparent, background: red text}";
  CHECK(painted_area(list_from(box, {}, ruler_engine())) == Approx(128).margin(0.5));
}

TEST_CASE("bad input to layout is an error or a replacement character") {
  const FontContext fonts = ruler_engine().fonts();
  CHECK(refusal(fonts.layout("a", {.size = NAN})).code == ErrorCode::invalid_argument);
  CHECK(refusal(fonts.layout("a", {}, {.device_scale = 0})).code == ErrorCode::invalid_argument);
  CHECK(must(fonts.layout("a\xff\xe2z")).caret(3).x == 10);
}
