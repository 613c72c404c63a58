#include <thread>

#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

Paragraph block_in(const Bytes& file, TextStyle style = {.size = 100}) {
  const FontContext fonts = bare_engine().fonts();
  style.families = must(fonts.add(file));
  return must(fonts.layout("A", style));
}

/// In pixels, at 100 to the em.
double block_area(const Font& font) {
  const Glyph glyph{font.glyph_for('A')};
  return painted_area(DisplayList().glyphs({0, 80}, GlyphRun(font, 100, {&glyph, 1}), black));
}

}  // namespace

TEST_CASE("one string at 200 sizes measures and paints right within a small glyph budget") {
  const Engine engine =
      must(Engine::create({.limits = {.glyph_cache = 20'000}, .fonts = {.loaders = {"memory"}}}));
  must(engine.fonts().add(ttf_of({})));
  Renderer renderer = must(Renderer::create(engine));
  Document document(engine);
  for (int step = 0; step < 200; ++step) {
    const double size = 10 + 0.3 * step;
    const Paragraph text = must(engine.fonts().layout("AA", {.size = size}));
    CHECK(text.size().width == Approx(1.2 * size).margin(0.02));
    must(document.apply(Transaction().set_display_list(list_of(text)).set_viewport({{100, 100}, 1, white})));
    const RawImage image = must(renderer.render(document));
    double ink = 0;
    for (std::size_t i = 0; i < image.bytes().size(); i += 4) ink += 1 - image.bytes()[i] / 255.0;
    CHECK(ink == Approx(0.7 * size * size).epsilon(0.02));
  }
}

TEST_CASE("a variable font shapes and paints at its weight, and is not thickened further") {
  const Bytes file = ttf_of({.variable = true});
  for (const auto& [weight, width] : {std::pair(100.0F, 30), {650.0F, 60}, {900.0F, 70}}) {
    const Paragraph text = block_in(file, {.size = 100, .weight = weight});
    CHECK(text.size().width == Approx(width + 10).margin(0.02));
    CHECK(painted_area(list_of(text)) == Approx(width * 70).epsilon(0.002));
  }
  CHECK(block_in(file, {.size = 100, .variations = {{"wght", 100}}}).size().width == Approx(40).margin(0.02));
}

TEST_CASE("a named instance and a face of a collection can be opened") {
  const FontContext fonts = bare_engine().fonts();
  const Font heavy = must(fonts.open(ttf_of({.variable = true}), {.named_instance = 2}));
  CHECK(heavy.measure(1).advance == Approx(0.8));
  CHECK(block_area(heavy) == Approx(70 * 70).epsilon(0.002));
  CHECK(refusal(fonts.open(ttf_of({}), {.named_instance = 1})).code == ErrorCode::not_found);

  const Bytes three = collection_of({{}, {.family = "B", .width = 300}, {.family = "C", .width = 200}});
  CHECK(block_area(must(fonts.open(three, {.index = 2}))) == Approx(20 * 70).epsilon(0.002));
  CHECK(refusal(fonts.open(three, {.index = 3})).code == ErrorCode::not_found);
  must(fonts.add(three));
  CHECK(must(fonts.layout("A", {{"C"}, 100})).size().width == Approx(30).margin(0.02));
}

TEST_CASE("TTF, WOFF and WOFF2 paint the same") {
  const DisplayList plain = list_of(block_in(ttf_of({})));
  CHECK(painted_area(plain) == Approx(50 * 70).epsilon(0.002));
  for (const Bytes& packed : {woff_of({}), woff2_of({})}) {
    const Paragraph text = block_in(packed);
    CHECK(text.size() == Size{60, 100});
    CHECK(difference(picture_of(list_of(text)), picture_of(plain)) == 0);
  }
}

TEST_CASE("bold is synthesised once, and only without a bold face") {
  const TextStyle bold{.size = 96, .color = black.with_alpha(0.5F), .weight = 700};
  const DisplayList imitated = list_of(block_in(ttf_of({}), bold));
  // The outline grows by a 24th of an em, and no pixel is painted twice.
  CHECK(painted_area(imitated) == Approx(52 * 71.2 / 2).epsilon(0.01));
  CHECK(channel_range(picture_of(imitated), 0).first == Approx(127.5).margin(1));
  const DisplayList real = list_of(block_in(collection_of({{}, {.weight = 700, .width = 625}}), bold));
  CHECK(painted_area(real) == Approx(60 * 67.2 / 2).epsilon(0.01));
}

TEST_CASE("italic is synthesised by a shear") {
  const Font font = must(bare_engine().fonts().open(ttf_of({}), {.synthesis = {.italic_degrees = 45}}));
  CHECK(font.measure(1).ink.right() == Approx(1.2));
  CHECK(font.measure(1).advance == Approx(0.6));
}

TEST_CASE("colour glyphs are painted from layers and from paint graphs") {
  const int version = GENERATE(0, 1);
  CHECK(pixel_at(picture_of(list_of(block_in(ttf_of({.colr_version = version})))), 25, 40) == red_pixel);
}

TEST_CASE("text outlives its engine, on another thread too") {
  std::optional<Paragraph> text = must(must(Engine::create()).fonts().layout("I", {{"DejaVu Sans"}, 50}));
  CHECK(painted_area(list_of(*text)) > 100);
  std::thread([&text] { text.reset(); }).join();
}

TEST_CASE("the command line tells a font's metadata, and uses a folder of fonts") {
  const Workspace work;
  work.write("fonts/blocks.woff2", woff2_of({.variable = true}));
  const std::string facts = work.run(PROGRAM " info fonts/blocks.woff2").output;
  CHECK_THAT(facts, contains("format: WOFF2\nfamily: Blocks") && contains("ascent: 800") &&
                        contains("wght 100 to 900"));
  work.write("cut.ttf", std::span<const std::uint8_t>(ttf_of({})).first(300));
  CHECK_THAT(work.run(PROGRAM " info cut.ttf").errors, contains("cut.ttf: the font is damaged"));

  work.write("a.yaml", bytes_of("{size: [60, 100], text: A, font-size: 100}"));
  CHECK_THAT(work.run(PROGRAM " render a.yaml -o a.png --fonts headless").errors,
             contains("no fonts were found"));
  REQUIRE(work.run(PROGRAM " render a.yaml -o a.png --fonts headless --font-dir fonts").status == 0);
  const RawImage image =
      must(must(shared_engine().images().decode_pixels(work.read("a.png"))).converted(PixelFormat::rgba8));
  CHECK(channel_range(image, 0, {0, 10, 50, 70}) == std::pair(0, 0));
}
