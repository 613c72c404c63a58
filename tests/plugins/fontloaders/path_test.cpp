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

TEST_CASE("the path loader gives an installed metric-compatible font for Helvetica, Times and Courier") {
  const Workspace work;
  work.write("fonts/default.ttf", ttf_of({.family = "Block Sans", .width = 100}));
  work.write("fonts/sans.ttf", ttf_of({.family = "Liberation Sans", .width = 200}));
  work.write("fonts/serif.ttf", ttf_of({.family = "Liberation Serif", .width = 300}));
  work.write("fonts/mono.ttf", ttf_of({.family = "Liberation Mono", .width = 400}));
  const std::string folder = work.folder().string();
  work.write("fonts.conf", bytes_of("<fontconfig><dir>" + folder + "/fonts</dir><cachedir>" + folder +
                                    "/cache</cachedir></fontconfig>"));
  const auto picture_in_family = [&work](const std::string& family) {
    work.write("scene.yaml", bytes_of("{size: [20, 20], text: A, font-family: " + family + "}"));
    CHECK(work.run("FONTCONFIG_FILE=\"$PWD/fonts.conf\" " PROGRAM " render scene.yaml -o a.png")
              .errors.empty());
    return work.read("a.png");
  };
  CHECK(picture_in_family("Helvetica") == picture_in_family("Liberation Sans"));
  CHECK(picture_in_family("Times") == picture_in_family("Liberation Serif"));
  CHECK(picture_in_family("Courier") == picture_in_family("Liberation Mono"));
  CHECK(picture_in_family("Courier") != picture_in_family("Times"));
}
