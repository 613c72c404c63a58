#include <smalti/sdk/mock_font.hpp>

#include "plugins/fontloaders/harness.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("the mock loader gives back the numbers that were stated") {
  LoaderHarness loader("mock");
  loader.add(sdk::MockFont("Stated", {.units_per_em = 10, .ascent = 9}).with_glyphs(U"x", 6, 4, 3).bytes());
  const OpenFont font = loader.open(loader.family("Stated").at(0));
  smalti_glyph_metrics metrics;
  font->measure(font->self, font->glyph_for(font->self, 'x'), &metrics);
  CHECK((metrics.advance == 0.6F && font->info->metrics.ascent == 0.9F));
  CHECK(font->glyph_for(font->self, 'y') == 0);
  CHECK(ink_at_ten_pixels(*font, 'x') == 12);
  loader.add(ttf_of({}));
  CHECK(loader.status == SMALTI_ERROR_UNSUPPORTED);
}
