#include "plugins/fontloaders/harness.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("the prewarm loader has decoded outlines before they are drawn") {
  const auto decoded_by_drawing = [](const char* id, char16_t character) {
    LoaderHarness loader(id);
    const OpenFont font = loader.open(loader.family("DejaVu Sans Mono").at(0));
    const std::uint16_t text[] = {u'Ж'};
    const smalti_shaping shaping{sizeof shaping, 0, text, 1, 0, 1, SMALTI_TAG('C', 'y', 'r', 'l'), "ru"};
    font->shape(
        font->self, &shaping, [](void*, const smalti_shaped_glyph*, std::uint32_t) {}, nullptr,
        &loader.error);
    const std::uint64_t before = font->memory(font->self);
    CHECK(ink_at_ten_pixels(*font, character) > 1);
    return font->memory(font->self) > before;
  };
  for (const char16_t character : {u'Q', u'Ж'}) {
    CHECK(decoded_by_drawing("path", character));
    CHECK_FALSE(decoded_by_drawing("prewarm", character));
  }
}

TEST_CASE("the prewarm loader decodes on the host's threads, with the font's variation") {
  const Workspace work;
  work.write("blocks.ttf", ttf_of({.variable = true}));
  LoaderHarness loader("prewarm", work.folder());
  const smalti_font_setting heaviest{SMALTI_TAG('w', 'g', 'h', 't'), 900};
  CHECK(ink_at_ten_pixels(*loader.open(loader.family("Blocks").at(0), {&heaviest, 1}), 'A') ==
        Approx(49).margin(0.1));
  loader.open(loader.family("DejaVu Sans Mono").at(0));
  CHECK(loader.parallel_tasks > 1);
}
