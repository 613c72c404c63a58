// Text that is shaped once and broken many times, and the properties of whole lines.
#include <random>

#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

ShapedText shaped(const Text& text) {
  return must(ruler_engine().fonts().shape(text));
}

Paragraph lines_of(const std::string& text, double width, const ParagraphStyle& paragraph,
                   const TextStyle& style = {}) {
  return must(shaped({{{text}}, style, paragraph}).layout(width));
}

std::vector<double> lefts_of(const Paragraph& paragraph) {
  std::vector<double> lefts;
  for (const TextLine& line : paragraph.lines()) lefts.push_back(line.rect.x);
  return lefts;
}

}  // namespace

TEST_CASE("shaped text is measured and laid out at any width without shaping again") {
  const FontContext fonts = ruler_engine().fonts();
  const ShapedText text = must(fonts.shape({{{"aa bbb c"}}, {}, {TextAlign::justify}}));
  const std::uint64_t runs_shaped = fonts.stats().runs_shaped;
  CHECK((text.min_content_width() == 30 && text.max_content_width() == 80));
  const TextMeasure measure = text.measure(70);
  CHECK((measure.size == Size{60, 32} && measure.line_count == 2));
  CHECK((measure.first_baseline == 12 && measure.last_baseline == 28));
  CHECK(text.measure(HUGE_VAL).size == Size{80, 16});
  CHECK(text.measure(NAN).size == Size{30, 48});
  // Justifying one paragraph leaves the text as it was for the next.
  CHECK(must(text.layout(70)).caret(3).x == 40);
  CHECK(must(text.layout(HUGE_VAL)).caret(3).x == 30);
  CHECK(fonts.stats().runs_shaped == runs_shaped);
}

TEST_CASE("atomic spans and floats take the sizes that each call gives") {
  const ShapedText text = shaped({{{"aa"}, {.kind = TextSpan::Kind::anchor}, atomic_span({5, 5})}});
  const AtomicSize sizes[] = {{{45, 0}}, {{30, 40}}};
  CHECK((text.min_content_width() == 20 && text.max_content_width() == 25));
  CHECK((text.min_content_width(sizes) == 45 && text.max_content_width(sizes) == 95));
  CHECK(text.measure(100, sizes).size == Size{50, 44});
  CHECK(must(text.layout(40, sizes)).fragments(2)[0].rect == Rect{0, 16, 30, 40});
}

TEST_CASE("a line breaker gives each line its own place") {
  using Kind = TextSpan::Kind;
  const ShapedText text =
      shaped({{{"aa "}, {.kind = Kind::anchor}, {"bb cc"}, {.kind = Kind::line_break}, {"d"}}});
  LineBreaker breaker(text, 100);
  CHECK_THROWS_AS(breaker.place(0), std::logic_error);
  const LineFit whole = breaker.fit(0, 100);
  CHECK((whole.width == 80 && whole.height == 16 && whole.baseline == 12 && whole.line_break == 3U));
  REQUIRE(whole.anchors.size() == 1);
  CHECK((whole.anchors[0].span == 1 && whole.anchors[0].advance == 20));

  double top = 0;
  for (; !breaker.done(); top += 20) {
    breaker.fit(top == 0 ? 40 : 0, top == 0 ? 60 : 100);
    breaker.place(top);
  }
  CHECK_THROWS_AS(breaker.fit(0, 100), std::logic_error);
  const Paragraph paragraph = must(breaker.finish());
  CHECK(shown_in(paragraph) == "aa bb|cc|d|");
  CHECK(lefts_of(paragraph) == std::vector<double>{40, 0, 0});
  CHECK(paragraph.fragments(1)[0].rect == Rect{70, 0, 0, 16});
  CHECK(paragraph.size() == Size{100, 56});
}

TEST_CASE("text flows round a float") {
  const ShapedText text = shaped({{{"aa bb cc dd ee ff ii kk"}}});
  LineBreaker breaker(text, 100);
  for (double top = 0; !breaker.done();) {
    const double left = top < 20 ? 40 : 0;  // Beside a float of 40 by 20.
    const double height = breaker.fit(left, 100 - left).height;
    breaker.place(top);
    top += height;
  }
  CHECK(shown_in(must(breaker.finish())) == "aa bb|cc dd|ee ff ii|kk|");
}

TEST_CASE("random spans keep their text, and agree on their size however they are laid out") {
  std::mt19937 random(GENERATE(range(0U, 300U)));
  const auto below = [&random](unsigned count) { return static_cast<std::uint32_t>(random() % count); };
  const char* words[] = {"", " ", "a", "bb ", " אב", "c\td", "e\n", "ff\u00adff", "ג 12 א"};
  Text text{.paragraph = {static_cast<TextAlign>(below(6)), below(2) == 0}};
  text.paragraph.balance = below(4) == 0;
  text.paragraph.indent = {{5.0 * below(3)}, below(2) == 0, below(2) == 0};
  text.paragraph.bidi = static_cast<UnicodeBidi>(below(6));
  text.paragraph.line_height_quirk = below(2) == 0;
  for (std::uint32_t count = below(12); count > 0; --count) {
    TextSpan& span = text.spans.emplace_back(words[below(9)]);
    span.depth = below(4);
    if (below(2) == 0) continue;
    span.kind = static_cast<TextSpan::Kind>(below(2) * below(5));
    if (span.kind != TextSpan::Kind::text) span.text.clear();
    span.style = TextStyle{.size = 8.0 * (1 + below(3)), .white_space = static_cast<WhiteSpace>(below(6))};
    span.box = InlineBox{.margin = Sides<Length>::all({4.0 * below(2)}),
                         .vertical_align = {static_cast<VerticalAlign::To>(below(8))},
                         .right_to_left = below(2) == 0,
                         .bidi = static_cast<UnicodeBidi>(below(6)),
                         .atomic = {{10, 30}}};
  }
  const ShapedText content = shaped(text);
  const double width = below(120);
  const Paragraph paragraph = must(content.layout(width));
  const TextMeasure measure = content.measure(width);
  CHECK((measure.size.height == paragraph.size().height && measure.line_count == paragraph.lines().size()));
  CHECK(content.measure(content.max_content_width()).line_count == content.measure(HUGE_VAL).line_count);

  const auto letters_in = [](std::string all) {
    std::erase_if(all, [](char byte) { return byte < 'a' || byte > 'z'; });
    std::ranges::sort(all);
    return all;
  };
  std::string given;
  for (std::uint32_t i = 0; i < text.spans.size(); ++i) {
    given += text.spans[i].text;
    CHECK(paragraph.fragments(i).empty() == !text.spans[i].box);
  }
  CHECK(letters_in(shown_in(paragraph)) == letters_in(given));

  text.paragraph.ellipsis = true;
  text.paragraph.max_lines = 2;
  CHECK(must(shaped(text).layout(width)).lines().size() == std::min(measure.line_count, 2U));
}

TEST_CASE("an indent narrows the first line, or the others") {
  const TextStyle pre{.white_space = WhiteSpace::pre_line};
  const std::string text = "aa bb cc\nd";
  CHECK(lefts_of(lines_of(text, 50, {.indent = {percent(20)}}, pre)) == std::vector<double>{10, 0, 0});
  CHECK(lefts_of(lines_of(text, 50, {.indent = {{10}, true}}, pre)) == std::vector<double>{10, 0, 10});
  CHECK(lefts_of(lines_of(text, 50, {.indent = {{10}, false, true}}, pre)) == std::vector<double>{0, 10, 10});
  CHECK(lefts_of(lines_of("a", 50, {.right_to_left = true, .indent = {{10}}})) == std::vector<double>{30});
  CHECK(shaped({{{"a bb"}}, {}, {.indent = {{15, 50}}}}).min_content_width() == 25);
}

TEST_CASE("the last line has an alignment of its own") {
  CHECK(lefts_of(lines_of("aaaa b", 50, {.align_last = TextAlign::center})) == std::vector<double>{0, 20});
  CHECK(lines_of("a b", 50, {.align_last = TextAlign::justify}).caret(2).x == 40);
}

TEST_CASE("balancing evens out a few lines, and adds none") {
  CHECK(shown_in(lines_of("aa bb cc dd", 90, {})) == "aa bb cc|dd|");
  const Paragraph balanced = lines_of("aa bb cc dd", 90, {.align = TextAlign::center, .balance = true});
  CHECK(shown_in(balanced) == "aa bb|cc dd|");
  CHECK(lefts_of(balanced) == std::vector<double>{20, 20});
}

TEST_CASE("tab stops are a number of spaces or a length apart") {
  const auto second_stop = [](TabSize size) {
    return lines_of("a\t\tb", 500, {}, {.white_space = WhiteSpace::pre, .tab_size = size}).caret(3).x;
  };
  CHECK(second_stop({3}) == 60);
  CHECK(second_stop({0, 25}) == 50);
  CHECK(second_stop({0}) == 10);
}

TEST_CASE("text-transform changes what is shown, and not the offsets") {
  const auto shown = [](const std::string& text, TextTransform transform, const std::string& language = {}) {
    return shown_in(lines_of(text, 500, {}, {.language = language, .transform = transform}));
  };
  CHECK(shown("aßi", TextTransform::uppercase) == "ASSI|");
  CHECK(shown("ai", TextTransform::uppercase, "tr") == "Aİ|");
  CHECK(shown("AB", TextTransform::lowercase) == "ab|");
  CHECK(shown("ab c'd a-b", TextTransform::capitalize) == "Ab C'd A-B|");
  CHECK(lines_of("ßa", 500, {}, {.transform = TextTransform::uppercase}).caret(2).x == 20);
  const TextStyle capitals{.transform = TextTransform::capitalize};
  CHECK(shown_in(must(shaped({{{"a"}, {"b c", capitals}}}).layout(500))) == "a|b C|");
}

TEST_CASE("an underline can be given its offset") {
  const TextStyle style{.decoration = {.underline = true}, .underline_offset = percent(25)};
  CHECK(items_of<DecorationLine>(list_of(lines_of("a", 50, {}, style))).at(0).rect.y == 16);
}
