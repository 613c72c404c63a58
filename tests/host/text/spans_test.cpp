// Nested spans and atomic spans. Every position is worked out from the ruler font's metrics.
#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

using To = VerticalAlign::To;
using SpanKind = TextSpan::Kind;
using Rects = std::vector<Rect>;

Paragraph with_spans(std::vector<TextSpan> spans, std::optional<double> width = {},
                     const ParagraphStyle& paragraph = {}, const TextStyle& style = {}) {
  return must(ruler_engine().fonts().layout(Text{std::move(spans), style, paragraph}, {width}));
}

Rects rects_of(const Paragraph& paragraph, std::uint32_t span) {
  Rects rects;
  for (const SpanFragment& fragment : paragraph.fragments(span)) rects.push_back(fragment.rect);
  return rects;
}

/// A margin of 1, a border of 2 and padding of 3.
InlineBox framed() {
  return {.background_color = red,
          .edges = Edges{Sides<BorderSide>::all({2, blue}), Sides<Length>::all({3})},
          .radii = CornerRadii{{{{4}, {4}}, {{4}, {4}}, {{4}, {4}}, {{4}, {4}}}},
          .margin = Sides<Length>::all({1})};
}

TextSpan aligned(const VerticalAlign& align, const TextStyle& style = {}, std::uint32_t depth = 0) {
  return {.text = "b", .style = style, .depth = depth, .box = InlineBox{.vertical_align = align}};
}

}  // namespace

TEST_CASE("a span's edges take room across the line, but not down it") {
  const Paragraph text = with_spans({{"a"}, {.text = "b", .box = framed()}, {"c"}});
  CHECK(text.size() == Size{42, 16});
  CHECK(rects_of(text, 1) == Rects{{11, -5, 20, 26}});
  CHECK(text.fragments().size() == 1);
  CHECK(text.caret(2).x == 32);
}

TEST_CASE("a span that wraps has its edges and its round corners only at its ends") {
  const Paragraph text = with_spans({{"a "}, {.text = "bb cc", .box = framed()}}, 50);
  CHECK(rects_of(text, 1) == Rects{{21, -5, 25, 26}, {0, 11, 25, 26}});
  const auto borders = items_of<Border>(list_of(text));
  REQUIRE(borders.size() == 2);
  CHECK((borders[0].sides.left.width == 2 && borders[0].sides.right.width == 0));
  CHECK((borders[1].sides.left.width == 0 && borders[1].sides.right.width == 2));
  CHECK(borders[0].box.radii == Radii{{{{4, 4}, {}, {}, {4, 4}}}});
  CHECK(items_of<BoxFill>(list_of(text)).at(1).box.radii == Radii{{{{}, {4, 4}, {4, 4}, {}}}});
}

TEST_CASE("an edge wraps with its text") {
  CHECK(rects_of(with_spans({{"aa "}, {.text = "bb", .box = framed()}}, 61), 1) == Rects{{1, 11, 30, 26}});
  CHECK(rects_of(with_spans({{.text = "a ", .box = framed()}, {"bb"}}, 40), 0) == Rects{{1, -5, 20, 26}});
}

TEST_CASE("white space collapses across spans and anchors, but not across an atomic span") {
  const TextSpan anchor{.kind = SpanKind::anchor};
  CHECK(with_spans({{"a "}, {.text = " b ", .padding_start = 5}, anchor, {" c "}, anchor}).size().width ==
        55);
  CHECK(with_spans({{"a "}, atomic_span({7, 7}), {" c"}}).size().width == 47);
  CHECK(with_spans({{"a "}, {.kind = SpanKind::line_break}, {" bb"}}).size() == Size{20, 32});
}

TEST_CASE("spans nest by their depth, and take their parent's style") {
  const Paragraph text = with_spans({{.text = "a", .style = TextStyle{.size = 32}},
                                     {.text = "b", .padding_start = 3, .depth = 1},
                                     {.text = "c", .depth = 1},
                                     {"d"}});
  CHECK(rects_of(text, 0) == Rects{{0, 0, 63, 32}});
  CHECK(rects_of(text, 1) == Rects{{20, 0, 23, 32}});
  CHECK(text.size().width == 73);

  std::vector<TextSpan> deep;
  deep.reserve(301);
  for (std::uint32_t depth = 0; depth < 300; ++depth) deep.push_back({.padding_start = 1, .depth = depth});
  CHECK_THAT(refusal(ruler_engine().fonts().layout(Text{deep})).message, contains("nesting"));
}

TEST_CASE("vertical-align shifts a span against its parent") {
  const auto shift = [](const VerticalAlign& align, const TextStyle& style = {}) {
    const Paragraph text =
        with_spans({{"a"}, aligned(align, style)}, {}, {}, {.line_height = LineHeight{40}});
    return text.fragments(1)[0].baseline - text.lines()[0].baseline;
  };
  CHECK(shift({To::sub}) == Approx(16.0 / 5 + 1).margin(1.0 / 64));
  CHECK(shift({To::super}) == Approx(-16.0 / 3 - 1).margin(1.0 / 64));
  CHECK(shift({.raise = {5}}) == -5);
  CHECK(shift({.raise = percent(-50)}, {.line_height = LineHeight{20}}) == 10);
  CHECK(shift({To::text_top}, {.size = 8}) == -6);
  CHECK(shift({To::text_bottom}, {.size = 8}) == 2);
  CHECK(shift({To::top}, {.size = 8}) == -18);
  CHECK(shift({To::bottom}, {.size = 8}) == 14);

  const Paragraph nested = with_spans({aligned({.raise = {5}}), aligned({.raise = {7}}, {}, 1)});
  CHECK(nested.size().height == 28);
  CHECK(nested.fragments(1)[0].baseline == 12);
  CHECK(nested.runs().at(0).origin.y == 19);
}

TEST_CASE("an atomic span stands on the baseline, or stretches the line from an edge") {
  const auto place = [](const TextSpan& atomic) {
    const Paragraph text = with_spans({{"a"}, atomic});
    return std::tuple(text.fragments(1)[0].rect.y, text.lines()[0].baseline, text.size().height);
  };
  CHECK(place(atomic_span({5, 30})) == std::tuple(0, 30, 34));
  CHECK(place(atomic_span({5, 30}, To::baseline, 10)) == std::tuple(2, 12, 32));
  CHECK(place(atomic_span({5, 30}, To::top)) == std::tuple(0, 12, 30));
  CHECK(place(atomic_span({5, 30}, To::bottom)) == std::tuple(0, 26, 30));
  const double x_height = 16 * must(ruler_engine().fonts().find({})).info().metrics.x_height;
  CHECK(std::get<1>(place(atomic_span({5, 40}, To::middle))) == Approx(20 + x_height / 2).margin(1.0 / 64));

  CHECK(with_spans({atomic_span({5, 5})}, {}, {.line_height_quirk = true}).size().height == 5);
  CHECK(with_spans({atomic_span({5, 5}), {"a"}}, {}, {.line_height_quirk = true}).size().height == 16);
}

TEST_CASE("lines break round an atomic span, at a <wbr>, and between spans that do not wrap") {
  CHECK(with_spans({{"a"}, atomic_span({10, 5}), {"b"}}, 10).lines().size() == 3);
  CHECK(
      with_spans({{"a"}, atomic_span({10, 5})}, 10, {}, {.white_space = WhiteSpace::nowrap}).lines().size() ==
      1);
  CHECK(with_spans({{"a"}, {.kind = SpanKind::break_opportunity}, {"b"}}, 10).lines().size() == 2);
  const TextSpan unbroken{"a b ", TextStyle{.white_space = WhiteSpace::nowrap}};
  CHECK(shown_in(with_spans({unbroken, unbroken}, 10)) == "a b|a b|");
}

TEST_CASE("empty spans and anchors make no line, unless they have edges") {
  const Paragraph empty =
      with_spans({{.box = InlineBox{}}, {.kind = SpanKind::anchor}}, 50, {TextAlign::right});
  CHECK(empty.lines().empty());
  CHECK(rects_of(empty, 1) == Rects{{50, 0, 0, 0}});
  CHECK(empty.caret(0) == Rect{50, 0, 0, 16});
  CHECK(with_spans({{.box = framed()}}).size() == Size{12, 16});
  CHECK(with_spans({{"a"}, {"", TextStyle{.size = 32}}}).size().height == 32);
  CHECK(with_spans({{"a"}, {.kind = SpanKind::line_break}, {.kind = SpanKind::anchor}}).size().height == 16);
}

TEST_CASE("bidirectional text splits a span, and isolation keeps it whole") {
  // The order on the line is a, ג, ב, א.
  const auto spans = [](UnicodeBidi bidi) {
    return std::vector<TextSpan>{
        {.text = "aא", .padding_start = 1, .padding_end = 2, .box = InlineBox{.bidi = bidi}}, {"בג"}};
  };
  CHECK(rects_of(with_spans(spans(UnicodeBidi::normal)), 0) == Rects{{0, 0, 11, 16}, {31, 0, 12, 16}});
  CHECK(rects_of(with_spans(spans(UnicodeBidi::isolate)), 0) == Rects{{0, 0, 23, 16}});

  const InlineBox reversed{.right_to_left = true, .bidi = UnicodeBidi::bidi_override};
  CHECK(glyphs_of(with_spans({{"a"}, {.text = "bc", .box = reversed}})) == glyphs_of(with_spans({{"acb"}})));
  const Paragraph plain =
      with_spans({{"a\nא"}}, 50, {.bidi = UnicodeBidi::plaintext}, {.white_space = WhiteSpace::pre});
  CHECK((plain.lines()[0].rect.x == 0 && plain.lines()[1].rect.x == 40));
}

TEST_CASE("an ellipsis hides the atomic spans that it cuts off") {
  const Paragraph text = with_spans({{"a"}, atomic_span({10, 5}), atomic_span({30, 5})}, 35,
                                    {.ellipsis = true}, {.white_space = WhiteSpace::nowrap});
  CHECK(rects_of(text, 1).size() == 1);
  CHECK(rects_of(text, 2).empty());
  CHECK(text.runs().back().glyphs.glyph(0).x == 20);
}

TEST_CASE("a decoration runs under nested spans, but not under their edges") {
  const Paragraph text = with_spans({{"a", TextStyle{.decoration = {.underline = true}}},
                                     {.text = "b", .padding_start = 5, .depth = 1},
                                     {"c"}});
  const auto lines = items_of<DecorationLine>(list_of(text));
  REQUIRE(lines.size() == 2);
  CHECK((lines[0].rect == Rect{0, 13, 10, 1} && lines[1].rect == Rect{15, 13, 10, 1}));
}

TEST_CASE("a span can be painted apart, and so can a range of lines") {
  const Paragraph text = with_spans(
      {{"a "}, {.text = "bb ccc", .box = InlineBox{.background_color = red, .painted_apart = true}}, {" d"}},
      50);
  const auto painted = [&text](const ParagraphPart& part) {
    const DisplayList list = std::move(DisplayList().text({}, text, part));
    std::string shown;
    for (const Glyphs& glyphs : items_of<Glyphs>(list)) shown += glyphs.run.text().text;
    return std::pair(shown, items_of<BoxFill>(list).size());
  };
  CHECK(painted({}) == std::pair<std::string, std::size_t>("a  d", 0));
  CHECK(painted({.span = 1}) == std::pair<std::string, std::size_t>("bbccc", 2));
  CHECK(painted({.span = 1, .first_line = 1}) == std::pair<std::string, std::size_t>("ccc", 1));
  CHECK(painted({.end_line = 1}).first == "a ");

  BoxTree tree({.rect = {5, 5, 50, 50}, .placed_text = PlacedText{text, {1, 2}, {.end_line = 1}}});
  CHECK(items_of<Glyphs>(must(tree.paint(ruler_engine()))).at(0).origin == Point{6, 19});
}

TEST_CASE("a span's background can be clipped to its text") {
  const InlineBox box{.background_color = red, .background = Background{{{.clip_to_text = true}}}};
  const Paragraph text = with_spans({{"a"}, {.text = "bc", .box = box}}, {}, {}, {.color = transparent});
  CHECK(painted_area(DisplayList().text({30, 20}, text)) == Approx(128).margin(0.5));
}

TEST_CASE("spans in a scene file nest, and have boxes and alignments") {
  const std::string spans =
      "[a, {text: [b, {text: c, vertical-align: 5px}], background: red, padding: 0 3px}]";
  const DisplayList list = list_from("{box: [0, 0, 90, 90], text: " + spans + "}", {}, ruler_engine());
  CHECK(items_of<BoxFill>(list).at(0).box.rect == Rect{10, 5, 26, 16});
  const std::vector<Glyphs> runs = items_of<Glyphs>(list);
  REQUIRE(runs.size() == 3);
  CHECK((runs[1].origin.y == 17 && runs[2].origin.y == 12));

  const std::string reversed = "[{text: ab, direction: rtl, unicode-bidi: bidi-override}]";
  const GlyphRun run =
      items_of<Glyphs>(list_from("{box: [0, 0, 90, 90], text: " + reversed + "}", {}, ruler_engine()))
          .at(0)
          .run;
  CHECK(run.glyph(0).id == run.font().glyph_for('b'));
}

TEST_CASE("a glyph run knows the characters of each glyph") {
  const std::vector<TextRun> runs = with_spans({{"a b"}, {"אב", TextStyle{}}}).runs();
  REQUIRE(runs.size() == 2);
  const auto clusters_of = [](const TextRun& run) {
    std::string all;
    for (const auto [begin, end] : run.glyphs.text().clusters)
      all += run.glyphs.text().text.substr(begin, end - begin) + "|";
    return all;
  };
  CHECK((runs[0].glyphs.text().text == "a b" && clusters_of(runs[0]) == "a|b|" && !runs[0].span));
  CHECK((clusters_of(runs[1]) == "ב|א|" && runs[1].span == 1U));
  const Glyph glyph{1};
  CHECK_THROWS_AS(GlyphRun(runs[0].glyphs.font(), 16, {&glyph, 1}, {"a", {{0, 2}}}), std::invalid_argument);
}
