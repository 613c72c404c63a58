#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

const TextStyle noto{{"Noto Sans", "Noto Sans Arabic", "Noto Sans Thai"}};

Paragraph set_in(const std::string& text, const TextStyle& style = noto, const LayoutOptions& options = {}) {
  return must(shared_engine().fonts().layout(text, style, options));
}

}  // namespace

TEST_CASE("an emoji sequence is one colour glyph, even after a text font that has its first character") {
  for (const char* sequence : {"\U0001F469\u200D\U0001F4BB", "\u2764\uFE0F", "1\uFE0F\u20E3", "\U0001F600"}) {
    const auto runs = runs_of(set_in(sequence, {{"DejaVu Sans"}}));
    REQUIRE(runs.size() == 1);
    CHECK((runs[0].run.glyph_count() == 1 && runs[0].run.font().has_color()));
  }
  CHECK(family_of(runs_of(set_in("1\u2764\U0001F600\uFE0E", {{"DejaVu Sans"}})).at(0)) == "DejaVu Sans");
}

TEST_CASE("a bitmap emoji scales, with its metrics") {
  const Paragraph square = set_in("\U0001F7E5", {{"Noto Color Emoji"}});
  CHECK(square.size().width == Approx(20).margin(0.5));
  CHECK(square.size().height == 19);
  const RawImage image = picture_of(list_of(square));
  const Rgba middle = pixel_at(image, 10, 9);
  CHECK((middle[0] > 200 && middle[1] < 100));
  CHECK(channel_range(image, 1, {21, 0, 79, 100}).first == 255);
}

TEST_CASE("Han characters take their region's form") {
  const auto family = [](const std::string& text, const std::string& language) {
    return family_of(runs_of(set_in(text, {.families = {"sans-serif"}, .language = language})).at(0));
  };
  CHECK(family("直", "ja") == "Noto Sans CJK JP");
  CHECK(family("直", "zh-CN") == "Noto Sans CJK SC");
  CHECK(family("直", "zh-Hant") == "Noto Sans CJK TC");
  CHECK(family("直す", "") == "Noto Sans CJK JP");
  CHECK(glyphs_of(set_in("直", {.language = "ja"})) != glyphs_of(set_in("直", {.language = "zh-CN"})));
}

TEST_CASE("right-to-left text is reordered, and its brackets are mirrored") {
  const Paragraph mixed = set_in("abc (مرحبا) 123");
  // The Arabic word's letters start at bytes 5 to 13, and the digits at byte 17.
  CHECK(mixed.caret(4).x < mixed.caret(13).x);
  CHECK(mixed.caret(13).x < mixed.caret(7).x);
  CHECK(mixed.caret(7).x < mixed.caret(17).x);
  const Font latin = must(shared_engine().fonts().find(noto));
  CHECK(glyphs_of(mixed).at(3) == latin.glyph_for('('));
  const Paragraph opening_only =
      must(shared_engine().fonts().layout(Text{{{"(مرحبا"}}, noto, {.right_to_left = true}}));
  CHECK(glyphs_of(opening_only).back() == latin.glyph_for(')'));
}

TEST_CASE("Arabic letters join across a change of colour, and not across a non-joiner") {
  TextStyle marked = noto;
  marked.color = red;
  const Paragraph colored = must(shared_engine().fonts().layout(Text{{{"مر"}, {"ح", marked}, {"با"}}, noto}));
  CHECK(glyphs_of(colored) == glyphs_of(set_in("مرحبا")));
  CHECK(runs_of(colored).at(1).color == red);
  CHECK(glyphs_of(set_in("می\u200cخواهم")) == glyphs_of(set_in("می خواهم")));
  CHECK(glyphs_of(set_in("می\u200cخواهم")) != glyphs_of(set_in("میخواهم")));
}

TEST_CASE("Thai breaks between its words") {
  const std::string first = "ภาษา";
  CHECK(set_in(first + "ไทย", noto, {1}).lines()[0].end == first.size());
}

TEST_CASE("a ligature is split for spacing, for a feature and at a line's end") {
  const TextStyle serif{{"DejaVu Serif"}};
  TextStyle spaced = serif, plain = serif, narrow = serif;
  spaced.letter_spacing = 1;
  plain.features = {{"liga", 0}};
  narrow.overflow_wrap = OverflowWrap::anywhere;
  CHECK(glyphs_of(set_in("fi", serif)).size() == 1);
  CHECK(set_in("fi", serif).caret(1).x == Approx(set_in("fi", serif).caret(2).x / 2));
  CHECK(glyphs_of(set_in("fi", plain)).size() == 2);
  CHECK(glyphs_of(set_in("fi", spaced)) == glyphs_of(set_in("fi", plain)));
  CHECK(glyphs_of(set_in("fi", narrow, {1})) == glyphs_of(set_in("fi", plain)));
}

TEST_CASE("a very long run of combining marks is shaped in short parts") {
  std::string pile = "x";
  for (int i = 0; i < 1000; ++i) pile += "\u0301";
  const FontContext fonts = must(Engine::create()).fonts();
  CHECK(glyphs_of(must(fonts.layout(pile, noto))).size() == 1001);
  CHECK(fonts.stats().runs_shaped > 1);
}

TEST_CASE("an underline skips the ink of a descender") {
  const auto pieces = [](const char* text) {
    return items_of<DecorationLine>(
               list_of(set_in(text, {.families = {"Noto Sans"}, .decoration = {.underline = true}})))
        .size();
  };
  CHECK(pieces("ono") == 1);
  CHECK(pieces("opo") == 2);
}

TEST_CASE("a language tag chooses glyphs by the subtags that OpenType knows, whatever others it has") {
  const auto form = [](const std::string& language) {
    return glyphs_of(set_in("骨", {.families = {"Noto Sans CJK JP"}, .language = language}));
  };
  CHECK(form("zh-CN") != form("zh-TW"));
  CHECK(form("ZH_cmn_Hant-x-mine") == form("zh-TW"));
  CHECK(form("zh-Hans-TW") == form("zh-CN"));
}

TEST_CASE("a hyphen follows its word, whichever way the paragraph runs") {
  const TextStyle style{{"DejaVu Sans"}};
  const ParagraphStyle paragraph{.right_to_left = GENERATE(false, true)};
  const auto first_line = [&](const std::string& text) {
    std::vector<std::uint32_t> glyphs =
        glyphs_of(must(shared_engine().fonts().layout(Text{{{text}}, style, paragraph}, {.width = 1})));
    glyphs.resize(3);
    return glyphs;
  };
  const auto alone = [&](const std::string& text) { return glyphs_of(set_in(text, style)).at(0); };
  CHECK(first_line("ab\u00adcd") == std::vector{alone("a"), alone("b"), alone("\u2010")});
  CHECK(first_line("\u05d0\u05d1\u00ad\u05d2") ==
        std::vector{alone("\u2010"), alone("\u05d1"), alone("\u05d0")});
}

TEST_CASE("letter spacing comes after a conjunct, and not inside it") {
  const TextStyle plain{{"Noto Sans Devanagari"}};
  TextStyle spaced = plain;
  spaced.letter_spacing = 10;
  const GlyphRun before = runs_of(set_in("स्तन", plain)).at(0).run,
                 after = runs_of(set_in("स्तन", spaced)).at(0).run;
  REQUIRE(after.glyph_count() == 3);
  CHECK(after.glyph(1).x == Approx(before.glyph(1).x));
  CHECK(after.glyph(2).x == Approx(before.glyph(2).x + 10));
}
