// The text properties: word breaks, font variants, and the ways to fill and stroke glyphs.
#include <smalti/formats/css.hpp>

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

Text styled(const std::string& css, const std::string& characters = "a") {
  return must(CssStyle::parse(shared_engine(), css)).text(characters);
}

Paragraph in_noto(const std::string& css, const std::string& characters) {
  return must(shared_engine().fonts().layout(styled("font-family: Noto Sans; " + css, characters)));
}

}  // namespace

TEST_CASE("font variants select the features that CSS names") {
  const auto [variant, features, characters] = GENERATE(table<std::string, std::string, std::string>({
      {"font-variant-ligatures: none", "'liga' 0", "office"},
      {"font-variant-numeric: slashed-zero oldstyle-nums", "'zero', 'onum'", "103"},
      {"font-variant-numeric: diagonal-fractions", "'frac'", "1/2"},
      {"font-variant-caps: all-small-caps", "'smcp', 'c2sc'", "Ab"},
      {"font-variant-caps: petite-caps", "'smcp'", "Ab"},
      {"font-variant-position: super", "'sups'", "2"},
      {"font-variant: small-caps oldstyle-nums", "'smcp', 'onum'", "a3"},
  }));
  CAPTURE(variant);
  const std::vector<std::uint32_t> glyphs = glyphs_of(in_noto(variant, characters));
  CHECK(glyphs == glyphs_of(in_noto("font-feature-settings: " + features, characters)));
  CHECK(glyphs != glyphs_of(in_noto("", characters)));
}

TEST_CASE("kerning can be turned off, and a feature setting has the last word") {
  const double apart = in_noto("", "A").size().width + in_noto("", "V").size().width;
  CHECK(in_noto("font-kerning: none", "AV").size().width == Approx(apart).margin(1.0 / 32));
  CHECK(in_noto("font-feature-settings: 'kern'; font-kerning: none", "AV").size().width < apart - 0.25);
}

TEST_CASE("font-variant-emoji chooses between a colour font and a text font") {
  const auto has_color = [](const std::string& css, const std::string& characters) {
    return runs_of(in_noto("font-family: DejaVu Sans; " + css, characters)).at(0).run.font().has_color();
  };
  CHECK((!has_color("", "❤") && has_color("font-variant-emoji: emoji", "❤")));
  CHECK((has_color("", "😀") && !has_color("font-variant-emoji: text", "😀")));
}

TEST_CASE("the longhands of font-variant, white-space and text-wrap are independent") {
  const CssStyle parent =
      must(CssStyle::parse(shared_engine(), "font-variant: tabular-nums; white-space: pre"));
  const Text child = must(parent.child("font-variant-caps: unicase; text-wrap: balance")).text("a");
  CHECK(child.style->variant.numeric.spacing == FontVariant::Numeric::Spacing::tabular);
  CHECK((child.style->white_space == WhiteSpace::pre_wrap && child.paragraph.balance));
  CHECK(must(parent.child("font: 9px serif")).text_style()->variant == FontVariant{});
  CHECK(styled("text-wrap: nowrap").style->white_space == WhiteSpace::nowrap);
  CHECK(styled("white-space: wrap preserve-breaks").style->white_space == WhiteSpace::pre_line);
  CHECK_THAT(refusal(parent.child("font-variant-numeric: lining-nums oldstyle-nums")).message,
             contains("'oldstyle-nums' conflicts"));
}

TEST_CASE("the properties of lines reach the paragraph") {
  const Text text = styled(
      "font-size: 10px; text-indent: hanging 2em; text-align-last: right; tab-size: 3; unicode-bidi: "
      "plaintext;"
      "text-transform: uppercase; text-underline-offset: 0.5em; text-decoration-skip-ink: none");
  const auto& [length, each_line, hanging] = text.paragraph.indent;
  CHECK((length == Length{20} && !each_line && hanging));
  CHECK((text.paragraph.align_last == TextAlign::right && text.paragraph.bidi == UnicodeBidi::plaintext));
  CHECK((text.style->tab_size.spaces == 3 && styled("tab-size: 3px").style->tab_size.pixels == 3));
  CHECK((text.style->transform == TextTransform::uppercase && text.style->underline_offset == Length{5}));
  CHECK(!text.style->skip_ink);
}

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
