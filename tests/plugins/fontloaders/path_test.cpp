#include "plugins/fontloaders/harness.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("the path loader finds the system's fonts") {
  LoaderHarness loader("path");
  CHECK(loader.family("noto sans").size() >= 4);
  CHECK(loader.family("No Such Family").empty());
  CHECK(loader.open(loader.family("monospace").at(0))->info->metrics.fixed_pitch);
  CHECK(loader.open(loader.fallbacks(U'😀', "", true).at(0))->glyphs->has_color);
}

TEST_CASE("the path loader starts fontconfig only when its folders lack a font") {
  const Workspace work;
  work.write("blocks.ttf", ttf_of({}));
  LoaderHarness loader("path", work.folder());
  CHECK(ink_at_ten_pixels(*loader.open(loader.family("Blocks").at(0)), 'A') == Approx(35).margin(0.1));
  CHECK(loader.log.empty());
  loader.family("serif");
  CHECK(loader.log == "starting fontconfig");
}
