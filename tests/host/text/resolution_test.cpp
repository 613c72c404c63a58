#include <thread>

#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

Box text_box(const std::string& text, const TextStyle& style) {
  return {.rect = {0, 0, 100, 100}, .content = Shared(Text{{{text}}, style})};
}

bool has_open(const Engine& engine, const std::string& part) {
  return std::ranges::any_of(engine.fonts().stats().open_fonts, [&](const Font& font) {
    return std::string(font.info().family).find(part) != std::string::npos;
  });
}

}  // namespace

TEST_CASE("a scene with no text loads no font loader") {
  const Engine engine = must(Engine::create());
  must(engine.render(list_from("{box: [0, 0, 9, 9], background: red, font-family: serif}", {}, engine),
                     {{9, 9}}));
  for (const PluginInfo& plugin : engine.plugins().plugins) {
    if (plugin.manifest.interfaces.at(0) == "font-loader") CHECK(plugin.state == PluginState::available);
  }
}

TEST_CASE("a font that no character reaches is not opened") {
  const Engine engine = must(Engine::create());
  const TextStyle style{{"Noto Sans", "Noto Sans CJK JP", "Noto Color Emoji"}};
  must(engine.fonts().layout("Déjà vu — 1 €", style));
  CHECK(engine.fonts().stats().open_fonts.size() == 1);
  must(engine.fonts().preload("直", style));
  CHECK(has_open(engine, "CJK JP"));
  CHECK_FALSE(has_open(engine, "Emoji"));
}

TEST_CASE("an unchanged tree is neither resolved nor shaped again") {
  const Engine engine = must(Engine::create());
  BoxTree tree;
  const NodeId node = tree.add(tree.root(), text_box("one", {{"Noto Sans"}}));
  tree.add(tree.root(), text_box("two", {{"Noto Serif"}}));
  const auto work_of_painting = [&] {
    // With the engine's caches empty, only the tree can spare the work.
    engine.fonts().evict_unused({});
    const FontStats before = engine.fonts().stats();
    must(tree.paint(engine));
    const FontStats after = engine.fonts().stats();
    return std::pair<int, int>(after.resolutions - before.resolutions,
                               after.runs_shaped - before.runs_shaped);
  };
  CHECK(work_of_painting() == std::pair(2, 2));
  CHECK(work_of_painting() == std::pair(0, 0));
  tree.edit(node).rect.x = 5;
  CHECK(work_of_painting() == std::pair(0, 0));
  std::get<Shared<Text>>(tree.edit(node).content).edit().style.edit().color = red;
  CHECK(work_of_painting() == std::pair(0, 1));
  std::get<Shared<Text>>(tree.edit(node).content).edit().spans[0].text = "three";
  CHECK(work_of_painting() == std::pair(1, 1));
  CHECK(tree.paragraph(node)->lines()[0].end == 5);
}

TEST_CASE("two nodes can swap fonts") {
  const Engine& engine = shared_engine();
  BoxTree tree;
  const NodeId first = tree.add(tree.root(), text_box("a", {{"Noto Sans"}}));
  const NodeId second = tree.add(tree.root(), text_box("a", {{"Noto Serif"}}));
  must(tree.paint(engine));
  std::swap(tree.edit(first), tree.edit(second));
  const auto runs = items_of<Glyphs>(must(tree.paint(engine)));
  CHECK(family_of(runs.at(0)) == "Noto Serif");
  CHECK(family_of(runs.at(1)) == "Noto Sans");
}

TEST_CASE("eviction frees what is idle and changes no pixel") {
  const Engine engine = must(Engine::create());
  const FontContext fonts = engine.fonts();
  const auto picture = [&] {
    return picture_of(list_of(must(fonts.layout("Ag 直 مرحبا", {{"Noto Sans"}}))));
  };
  const RawImage before = picture();
  const Font held = must(fonts.find({{"Noto Serif"}}));
  held.measure(held.glyph_for('a'));
  fonts.evict_unused(std::chrono::hours(1));
  CHECK(fonts.stats().open_fonts.size() == 4);
  CHECK(fonts.stats().cached_bytes > 0);

  fonts.evict_unused({});
  CHECK(fonts.stats().open_fonts == std::vector{held});
  CHECK(fonts.stats().cached_bytes == 0);
  CHECK(picture() == before);
}

TEST_CASE("faces are chosen as in CSS") {
  const FontContext fonts = bare_engine("mock").fonts();
  for (const float weight : {300.0F, 500.0F, 900.0F})
    must(fonts.add(sdk::MockFont("M", {.weight = weight}).with_glyphs(U"a", weight).bytes()));
  must(fonts.add(sdk::MockFont("M", {.italic = 1}).with_glyphs(U"a", 1).bytes()));
  const auto chosen = [&](float weight, bool italic = false) {
    return std::lround(
        must(fonts.find({.families = {"m"}, .weight = weight, .italic = italic})).measure(1).advance * 1000);
  };
  CHECK(chosen(400) == 500);
  CHECK(chosen(399) == 300);
  CHECK(chosen(501) == 900);
  CHECK(chosen(900, true) == 1);
}

TEST_CASE("a stack warns, once, only if none of its families is found") {
  std::vector<std::string> warnings;
  const Engine engine =
      must(Engine::create({.log = {.receiver = [&](LogLevel, std::string_view, std::string_view message) {
                             warnings.emplace_back(message);
                           }}}));
  for (const float weight : {400.0F, 700.0F}) {
    CHECK(family_of(runs_of(must(engine.fonts().layout(
                                "a", {.families = {"Nonesuch", "Noto Serif"}, .weight = weight})))
                        .at(0)) == "Noto Serif");
  }
  must(engine.fonts().layout("a 直", {{"system-ui", "-apple-system", "Segoe UI", "sans-serif"}}));
  CHECK(warnings.empty());
  for (const float weight : {400.0F, 700.0F})
    must(engine.fonts().layout("a", {.families = {"Nonesuch"}, .weight = weight}));
  REQUIRE(warnings.size() == 1);
  CHECK_THAT(warnings[0], contains("'Nonesuch'"));
}

TEST_CASE("with no system fonts the error says so, and a scene's own fonts still work") {
  const Workspace work;
  work.write("none.conf", bytes_of("<fontconfig><cachedir>cache</cachedir></fontconfig>"));
  work.write("blocks.ttf", ttf_of({}));
  work.write("bare.yaml", bytes_of("{size: [9, 9], text: A}"));
  work.write("own.yaml", bytes_of("{size: [9, 9], text: A, fonts: [blocks.ttf]}"));
  const std::string render = "FONTCONFIG_FILE=\"$PWD/none.conf\" " PROGRAM " render -o a.png ";
  CHECK_THAT(work.run(render + "bare.yaml").errors,
             contains("no fonts were found by the font loader 'path'"));
  CHECK(work.run(render + "own.yaml").status == 0);
}

TEST_CASE("added fonts come first, and a scene's fonts are its own") {
  const Workspace work;
  work.write("blocks.ttf", ttf_of({}));
  const Engine engine = must(Engine::create());
  const auto family_in = [&](const std::string& keys) {
    SceneFile scene = must(SceneFile::parse(
        engine, "{size: [9, 9], text: A, font-family: Noto Serif, " + keys + "}", "scene", work.folder()));
    return family_of(items_of<Glyphs>(must(scene.paint()).at(0).list).at(0));
  };
  CHECK(family_in("fonts: [{src: blocks.ttf, family: Noto Serif}]") == "Blocks");
  CHECK(family_in("") == "Noto Serif");

  BoxTree tree(text_box("A", {{"Noto Serif"}}));
  must(tree.paint(engine));
  must(engine.fonts().add(ttf_of({}), {.family = "Noto Serif"}));
  CHECK(family_of(items_of<Glyphs>(must(tree.paint(engine))).at(0)) == "Blocks");
}

TEST_CASE("threads lay out alike while fonts are evicted") {
  const FontContext fonts = must(Engine::create()).fonts();
  const auto width = [&fonts] {
    return fonts.layout("office مرحبا 😀", {{"Noto Sans"}}).value().size().width;
  };
  const double alone = width();
  std::atomic<int> different = 0;
  {
    std::vector<std::jthread> threads(4);
    for (std::jthread& thread : threads) {
      thread = std::jthread([&] {
        for (int round = 0; round < 10; ++round) {
          different += width() != alone ? 1 : 0;
          fonts.evict_unused({});
        }
      });
    }
  }
  CHECK(different == 0);
}

TEST_CASE("several files of one family act as one, within their unicode ranges") {
  const FontContext fonts = bare_engine().fonts();
  must(fonts.add(ttf_of({.character = 'A', .width = 100}),
                 {.family = "Brand", .unicode_ranges = {{'B', 'Z'}}}));
  must(fonts.add(ttf_of({.character = 'A', .width = 200}), {.family = "Brand"}));
  must(fonts.add(ttf_of({.character = U'Ж', .width = 300}), {.family = "Brand"}));
  must(fonts.add(ttf_of({.character = U'Ж', .width = 900}), {.family = "Next"}));
  const auto width = [&](const char* text) {
    return must(fonts.layout(text, {{"Brand", "Next"}, 10})).size().width;
  };
  CHECK(width("A") == 3);
  CHECK(width("Ж") == 4);
}

TEST_CASE("a file's descriptors override what it says of itself") {
  const FontContext fonts = bare_engine().fonts();
  must(fonts.add(ttf_of({.width = 100})));
  must(fonts.add(ttf_of({.width = 200}), {.weight = {{700, 700}}}));
  must(fonts.add(ttf_of({.width = 300}), {.italic = true}));
  must(fonts.add(ttf_of({.family = "Fixed", .variable = true}), {.weight = {{900, 900}}}));
  const auto advance = [&](const TextStyle& style) { return must(fonts.find(style)).measure(1).advance; };
  CHECK(advance({.families = {"Blocks"}}) == Approx(0.2));
  CHECK(advance({.families = {"Blocks"}, .weight = 700}) == Approx(0.3));
  CHECK(advance({.families = {"Blocks"}, .italic = true}) == Approx(0.4));
  CHECK(advance({.families = {"Fixed"}}) == Approx(0.8));
}

TEST_CASE("the optical size follows the font size") {
  const Engine engine = bare_engine();
  must(engine.fonts().add(ttf_of({.variable = true, .axis = "opsz"})));
  BoxTree tree(text_box("A", {}));
  const auto ems = [&](const TextStyle& style) {
    std::get<Shared<Text>>(tree.edit(tree.root()).content).edit().style = style;
    must(tree.paint(engine));
    return tree.paragraph(tree.root())->lines()[0].rect.width / style.size;
  };
  CHECK(ems({.size = 100}) == Approx(0.4));
  CHECK(ems({.size = 900}) == Approx(0.8));
  CHECK(ems({.size = 900, .optical_sizing = false}) == Approx(0.6));
  CHECK(ems({.size = 900, .variations = {{"opsz", 100}}}) == Approx(0.4));
}
