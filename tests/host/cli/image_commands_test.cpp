#include "support/images.hpp"

namespace smalti::test {
namespace {

const std::string program = "'" PROGRAM "' ";

}  // namespace

TEST_CASE("convert works in a pipe, and info tells the format from the content") {
  const Workspace work;
  work.write("in.png", bytes_of("P3 1 1 255 65 66 67"));
  CHECK(work.run(program + "convert in.png - | " + program + "convert - - --format ppm").output ==
        "P6\n1 1\n255\nABC");
  CHECK_THAT(work.run(program + "info in.png").output,
             contains("format: pnm\nsize: 1x1\npixel format: rgb8\n"));
  CHECK_THAT(
      work.run(program + "convert in.png out.tif --pixel-format rg16 && " + program + "info --json out.tif")
          .output,
      contains(R"("format": "tiff")") && contains(R"("pixel_format": "rg16")"));
}

TEST_CASE("Bad usage exits with 2, and bad input with 1") {
  const Workspace work;
  work.write("in.pgm", bytes_of("P2 2 1 255 0 0"));
  for (const char* usage : {"", "paint", "convert in.pgm", "convert in.pgm o.png --quality 0",
                            "convert in.pgm o.png --pixel-format x", "plugins --limit nonsense=1",
                            "plugins --limit nodes=-1", "plugins --threads many", "plugins --root ''"})
    CHECK(work.run(program + usage).status == 2);
  for (const char* input : {"info missing", "info .", "convert in.pgm o.xyz", "convert in.pgm o",
                            "convert in.pgm o.png --limit image-side=1", "plugins >/dev/full"})
    CHECK(work.run(program + input).status == 1);
  CHECK(work.run(program + "convert --help").status == 0);
}

TEST_CASE("A write that fails leaves the old file as it was") {
  const Workspace work;
  work.write("out/old.ppm", bytes_of("old"));
  CHECK(work.run("convert rose: in.png && ulimit -f 2 && " + program + "convert in.png out/old.ppm").status ==
        1);
  CHECK(work.run("ls -A out && cat out/old.ppm").output == "old.ppm\nold");
}

TEST_CASE("Without the PNG plugin, the error says so and where it looked") {
  const Workspace work;
  work.write("in.pgm", bytes_of("P2 1 1 255 0"));
  REQUIRE(work.run("mkdir -p bin lib/smalti-plugins && cp '" PROGRAM "' bin && cp '" HOST_LIBRARY
                   "' '" FORMATS_LIBRARY "' '" LAYOUT_LIBRARY "' lib && cp '" PLUGINS
                   "/smalti-pnm.so' '" PLUGINS "/smalti-cpu.so' lib/smalti-plugins && cp '" PLUGINS
                   "/smalti-png.so' .")
              .status == 0);
  // An empty entry in the path must not stand for the working directory, where the plugin is.
  const auto outcome = work.run("SMALTI_PLUGIN_PATH=: bin/smalti convert in.pgm out.png");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors,
             contains("no encoder for PNG is installed") && contains((work / "lib/smalti-plugins").string()));
  CHECK_THAT(work.run("echo 'size: [1, 1]' | SMALTI_PLUGIN_PATH= bin/smalti render - -o x.png").errors,
             contains("no encoder for PNG is installed"));
  CHECK(work.run("bin/smalti convert in.pgm out.png --plugin-dir .").status == 0);
}

TEST_CASE("Converting a PNG maps no other codec library, and listing plugins maps none") {
  const Workspace work;
  const std::string trace =
      work.run("convert rose: in.png && LD_DEBUG=files " + program + "convert in.png out.png").errors;
  CHECK_THAT(trace, contains("libpng"));
  for (const char* library : {"libjpeg", "libwebp", "libgif", "libtiff", "librsvg", "liblcms"})
    CHECK(trace.find(library) == std::string::npos);
  const auto listing = work.run("LD_DEBUG=files " + program + "plugins --json");
  CHECK_THAT(listing.output, contains(R"("id": "png")"));
  CHECK(listing.errors.find("smalti-plugins") == std::string::npos);
}

}  // namespace smalti::test
