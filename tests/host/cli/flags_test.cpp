#include "support/workspace.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("a quality that the format cannot use is a warning") {
  const Workspace work;
  work.write("a.yaml", bytes_of("size: [9, 9]"));
  const std::string render = PROGRAM " render a.yaml --quality 10 -o a.";
  for (const char* extension : {"png", "gif", "bmp", "ppm", "tga", "tiff"}) {
    const Workspace::Outcome outcome = work.run(render + extension);
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.errors, contains("warning") && contains("quality is ignored"));
  }
  CHECK(work.run(render + "jpg").errors.empty());
  CHECK(work.run(PROGRAM " convert a.jpg b.png").errors.empty());
}

TEST_CASE("the shared flags may come before the command") {
  const Workspace work;
  work.write("a.yaml", bytes_of("size: [9, 9]"));
  CHECK(work.run(PROGRAM " --plugin-dir . render a.yaml -o a.png").status == 0);
  CHECK_THAT(work.run(PROGRAM " --limit image-side=5 render a.yaml -o a.png --threads 1").errors,
             contains("image-side"));
  CHECK(work.run(PROGRAM " --threads 1 view absent.yaml").status == 1);
}
