#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

/// The one child of a root with 20 px red text.
Box box_with(const std::string& keys) {
  const SceneFile scene =
      scene_from("size: [9, 9]\nfont-size: 20\ncolor: red\nchildren: [{box: [0, 0, 9, 9], " + keys + "}]");
  const BoxTree& tree = scene.pipelines()[0].tree;
  return tree[tree.first_child(tree.root()).value()];
}

Text text_with(const std::string& keys) {
  return *std::get<Shared<Text>>(box_with(keys).content);
}

std::array<long, 4> levels(const std::string& color) {
  const Color c = box_with("background: '" + color + "'").background_color;
  return {std::lround(c.r * 255), std::lround(c.g * 255), std::lround(c.b * 255), std::lround(c.a * 255)};
}

}  // namespace

TEST_CASE("colours") {
  using Levels = std::array<long, 4>;
  CHECK(levels("#1a2") == Levels{0x11, 0xaa, 0x22, 255});
  CHECK(levels("#11AA2280") == Levels{0x11, 0xaa, 0x22, 0x80});
  CHECK(levels("RebeccaPurple") == Levels{0x66, 0x33, 0x99, 255});
  CHECK(levels("rgba(1, 2, 300, .2)") == Levels{1, 2, 255, 51});
  CHECK(levels("rgb(100% 0 20% / 40%)") == Levels{255, 0, 51, 102});
  CHECK(levels("hsl(270 50% 40%)") == Levels{0x66, 0x33, 0x99, 255});
  CHECK(levels("hsl(-0.25turn, 50%, 40%)") == Levels{0x66, 0x33, 0x99, 255});
  CHECK(levels("oklch(62.796% 0.25768 29.234)") == Levels{255, 0, 0, 255});
  CHECK(levels("currentColor") == Levels{255, 0, 0, 255});
}

TEST_CASE("em and currentcolor mean the node's own, wherever they are written") {
  const Box box =
      box_with("border: 0.5em solid, padding: 12pt calc(50% - 2 * 1em), font-size: 2em, color: blue");
  CHECK(box.edges->border.left == BorderSide{20, Color::rgb(0x0000ff), BorderStyle::solid});
  CHECK(box.edges->padding.bottom == Length{16});
  CHECK(box.edges->padding.left == Length{-80, 50});
}

TEST_CASE("keys apply in the order written") {
  CHECK(box_with("border: 1px solid, border-top-width: 4").edges->border.top.width == 4);
  CHECK(box_with("border-top-width: 4, border: 1px solid").edges->border.top.width == 1);
  const Box merged =
      box_with("border-top-width: 4, <<: [{border: 1px solid}, {border: 9px solid, opacity: 0.5}]");
  CHECK(merged.edges->border.top.width == 4);
  CHECK(merged.edges->border.left.width == 1);
  CHECK(merged.compositing->opacity == 0.5);
}

TEST_CASE("background longhands repeat over the layers") {
  const Box box = box_with(
      R"(background: 'linear-gradient(red, blue) right 5px top / 10px no-repeat content-box, none, tan',
                              background-repeat: 'repeat-x, round')");
  const std::vector<ImageLayer>& layers = box.background->layers;
  REQUIRE(layers.size() == 3);
  CHECK(layers[0].position == LengthPair{{-5, 100}, {}});
  CHECK(layers[0].size.width == Length{10});
  CHECK(layers[0].clip == BoxEdge::content);
  CHECK(layers[1].repeat_y == ImageLayer::Repeat::round);
  CHECK(layers[2].repeat_y == ImageLayer::Repeat::no_repeat);
  CHECK(box.background_color == Color::rgb(0xd2b48c));
}

TEST_CASE("radii and shadows") {
  const Box box =
      box_with("border-radius: 1px 2px 3px / 50%, box-shadow: 'blue 1px 2px inset, 0 0 3px -4px'");
  CHECK((*box.radii)[3] == LengthPair{{2}, percent(50)});
  REQUIRE(box.edges->shadows.size() == 2);
  CHECK((box.edges->shadows[0].inset && box.edges->shadows[0].offset == Point{1, 2}));
  CHECK((box.edges->shadows[1].spread == -4 && box.edges->shadows[1].color == Color::rgb(0xff0000)));
}

TEST_CASE("the font shorthand") {
  const TextStyle style =
      *text_with(R"(text: a, font: 'italic 600 150%/2 "A, B", Source Sans 3, serif')").style;
  CHECK((style.italic && style.weight == 600 && style.size == 30 && style.line_height->factor == 2));
  CHECK(style.families == std::vector<std::string>{"A, B", "Source Sans 3", "serif"});
  CHECK(text_with("text: a, font: 12 serif").style->size == 12);
}

TEST_CASE("spans inherit all but decoration") {
  const Text text =
      text_with("text: [a, {text: b, font-weight: bolder}], text-decoration: underline wavy, lang: ja");
  CHECK(text.style->decoration.underline);
  const TextStyle& span = *text.spans.at(1).style;
  CHECK((span.weight == 700 && span.size == 20 && span.language == "ja" && !span.decoration.underline));
}

TEST_CASE("monospace text is smaller until a size is given") {
  const auto size = [](const std::string& keys) {
    return std::get<Shared<Text>>(
               scene_from("size: [9, 9]\ntext: a\n" + keys).pipelines()[0].tree[BoxTree::root()].content)
        ->style->size;
  };
  CHECK(size("font-family: monospace") == 13);
  CHECK(size("font-size: 16\nfont-family: monospace") == 16);
}

TEST_CASE("text shows as typed") {
  for (const std::string typed : {"007", "no", "1.10", "null", "~"}) {
    CHECK(text_with("text: " + typed).spans.at(0).text == typed);
  }
}

TEST_CASE("color-mix() mixes premultiplied colour") {
  using Levels = std::array<long, 4>;
  CHECK(levels("color-mix(in srgb, red 20%, blue)") == Levels{51, 0, 204, 255});
  CHECK(levels("color-mix(in srgb, 10% red, blue 10%)") == Levels{128, 0, 128, 51});
  CHECK(levels("color-mix(in oklab, #369 40%, transparent)") == Levels{0x33, 0x66, 0x99, 102});
  CHECK(levels("color-mix(in srgb-linear, white, black)") == Levels{188, 188, 188, 255});
  CHECK(levels("color-mix(in oklch, oklch(0.6 0.1 350), oklch(0.6 0.1 30))") == levels("oklch(0.6 0.1 10)"));
  CHECK(levels("color-mix(in oklch longer hue, oklch(0.6 0.1 350), oklch(0.6 0.1 30))") ==
        levels("oklch(0.6 0.1 190)"));
}

TEST_CASE("var() takes the nearest definition or its fallback, and comments are skipped") {
  SceneFile scene = scene_from(R"yaml(
    size: [9, 9]
    --base: 2px
    --BASE: 7px
    --Gap: calc(var(--base) * 3);
    children:
      - box: [var(--base), 0, 9, 9]
        --base: 1px
        padding: var(--Gap) var(--base) var(--gap, calc(var(--none, 2px) + 2px)) /* ) */ 5px; /* 150% */
        font-family: "'var(--base)'"
        text: a
  )yaml");
  const BoxTree& tree = scene.pipelines()[0].tree;
  const Box& box = tree[tree.first_child(tree.root()).value()];
  const auto& [top, right, bottom, left] = box.edges->padding;
  CHECK(std::array{box.rect.x, top.pixels, right.pixels, bottom.pixels, left.pixels} ==
        std::array<double, 5>{1, 6, 1, 4, 5});
  CHECK(std::get<Shared<Text>>(box.content)->style->families.at(0) == "var(--base)");
}

TEST_CASE("size and box take CSS lengths, and percentages follow the canvas") {
  CHECK(scene_from("size: [2in, 25.4mm]").size().width == 192);
  SceneFile scene = scene_from(R"yaml(
    size: [210, 110]
    border: 5px solid
    children:
      - {box: [10%, calc(100% - 1em), 50%, 2em], font-size: 10, children: [{box: [0, 0, 50%, 100%], id: inner}], id: outer}
  )yaml");
  const BoxTree& tree = scene.pipelines()[0].tree;
  CHECK(tree[tree.find_id("outer").value()].rect == Rect{20, 90, 100, 20});
  CHECK(tree[tree.find_id("inner").value()].rect == Rect{0, 0, 50, 20});
  REQUIRE(scene.paint({}, Size{410, 210}));
  CHECK(tree[tree.find_id("outer").value()].rect == Rect{40, 190, 200, 20});
  CHECK(tree[tree.find_id("inner").value()].rect == Rect{0, 0, 100, 20});
}
