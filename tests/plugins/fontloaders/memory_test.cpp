#include "plugins/fontloaders/harness.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("the memory loader copies a font, and can rename it") {
  LoaderHarness loader("memory");
  REQUIRE(loader.add(ttf_of({.weight = 700}), "Icons").size() == 1);
  CHECK(loader.family("Blocks").empty());
  CHECK(loader.family("sans-serif").empty());
  CHECK(loader.family("iCONS").at(0).face.least_weight == 700);
  CHECK(loader.fallbacks('B').empty());
  const OpenFont font = loader.open(loader.fallbacks('A').at(0));
  CHECK(ink_at_ten_pixels(*font, 'A') == Approx(35).margin(0.1));
  const smalti_font_metrics& metrics = font->info->metrics;
  CHECK((metrics.ascent == 0.8F && metrics.descent == 0.2F && metrics.bounds.top == -0.7F));
}

TEST_CASE("a font that is truncated anywhere is rejected by name") {
  LoaderHarness loader("memory");
  for (const Bytes& whole : {ttf_of({}), woff_of({}), woff2_of({}), collection_of({{}, {}})}) {
    for (std::size_t size = 4; size + 4 < whole.size(); size += 7) {
      CHECK(loader.add(std::span(whole).first(size)).empty());
      CHECK(loader.status == SMALTI_ERROR_CORRUPT_DATA);
      CHECK_THAT(loader.error.message, contains("given.ttf: the font is damaged"));
    }
  }
  CHECK(loader.family("Blocks").empty());
  loader.add(bytes_of("<html>not found</html>"));
  CHECK(loader.status == SMALTI_ERROR_UNSUPPORTED);
}

TEST_CASE("a font cannot claim endless faces or memory") {
  LoaderHarness loader("memory");
  CHECK(loader.add(collection_of(std::vector<FontRecipe>(1025))).empty());
  CHECK_THAT(loader.error.message, contains("more than 1024 faces"));

  // The whole, and its last table, are each said to unpack to 1 GiB more than they do.
  Bytes bomb = woff_of({});
  const std::size_t tables = bomb[13];
  bomb[16] = bomb[44 + 20 * (tables - 1) + 12] = 0x40;
  CHECK(loader.add(bomb).empty());
  CHECK_THAT(loader.error.message, contains("given.ttf: the font asked for too much memory"));
}
