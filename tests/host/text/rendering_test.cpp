// Hinting and LCD anti-aliasing.
#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

using Lcd = TextRendering::Lcd;

/// The ink is the rectangle from (10, 10) to (60, 80).
DisplayList block_list(Color color = black) {
  const Font font = must(bare_engine().fonts().open(ttf_of({})));
  const Glyph glyph{font.glyph_for('A')};
  return std::move(DisplayList().glyphs({10, 80}, GlyphRun(font, 100, {&glyph, 1}), color));
}

RawImage rendered(const Document& document, TextRendering rendering) {
  Renderer renderer = must(Renderer::create(shared_engine()));
  renderer.set_text_rendering(rendering);
  return must(renderer.render(document));
}

}  // namespace

TEST_CASE("LCD anti-aliasing gives each channel the filtered coverage of its subpixel") {
  // The taps are 8, 77, 86, 77 and 8, so the subpixels round an edge are covered 8, 85, 171 and 248 256ths.
  const RawImage image = rendered(document_with(block_list()), {.lcd = Lcd::rgb});
  CHECK(pixel_at(image, 9, 40) == Rgba{255, 247, 170, 255});
  CHECK(pixel_at(image, 10, 40) == Rgba{85, 8, 0, 255});
  CHECK(pixel_at(image, 60, 40) == Rgba{170, 247, 255, 255});
  CHECK(pixel_at(rendered(document_with(block_list()), {.lcd = Lcd::bgr}), 9, 40) ==
        Rgba{170, 247, 255, 255});
  CHECK(pixel_at(rendered(document_with(block_list(blue.with_alpha(0.2F))), {.lcd = Lcd::rgb}), 10, 40) ==
        Rgba{221, 206, 255, 255});
}

TEST_CASE("text stays grey where the ground may not be opaque, and where it is rotated") {
  const auto is_grey = [](const Document& document) {
    return difference(rendered(document, {.lcd = Lcd::rgb}), fresh_picture(document)) == 0;
  };
  CHECK(is_grey(document_with(DisplayList().push_opacity(0.5F).nest(block_list()).pop())));
  CHECK(is_grey(document_with(DisplayList().push_transform(Transform::rotate(10)).nest(block_list()).pop())));

  Document document = document_with(block_list());
  Screen screen;
  screen.show(document);
  screen.renderer.set_text_rendering({.lcd = Lcd::rgb});
  screen.show(document);
  CHECK(pixel_at(screen.image, 10, 40) == Rgba{85, 8, 0, 255});
  must(document.apply(Transaction().set_viewport({{100, 100}, 1, transparent})));
  screen.show(document);
  CHECK(difference(screen.image, fresh_picture(document)) == 0);
}

TEST_CASE("hinting puts a stem's ends on pixel boundaries, and leaves later glyphs unhinted") {
  const Paragraph text = must(shared_engine().fonts().layout("I", {{"DejaVu Sans"}, 13}));
  const Document document = document_with(list_of(text), {20, 20});
  // The rows of the stem that differ from its middle one, other than blank ones.
  const auto soft_rows = [](const RawImage& image) {
    const auto darkest = [&image](int y) { return channel_range(image, 0, {0, y, 20, 1}).first; };
    int count = 0;
    for (int y = 0; y < 20; ++y) count += darkest(y) < 240 && darkest(y) > darkest(8) + 15 ? 1 : 0;
    return count;
  };
  CHECK(soft_rows(rendered(document, {TextRendering::Hinting::slight})) == 0);
  CHECK(soft_rows(rendered(document, {TextRendering::Hinting::full})) == 0);
  // The capital height is 9.48 pixels.
  CHECK(soft_rows(fresh_picture(document)) == 1);
  const Font font = items_of<Glyphs>(list_of(text)).at(0).run.font();
  CHECK(font.measure(font.glyph_for('H')).ink.y == Approx(-1493.0 / 2048));
}
