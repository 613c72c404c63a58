#include "plugins/fontloaders/harness.hpp"

using namespace smalti;
using namespace smalti::test;

TEST_CASE("the headless loader knows its folders and nothing else") {
  const Workspace work;
  work.write("a/one.TTF", ttf_of({.family = "Block Serif", .character = 'a'}));
  work.write("b/two.woff", woff_of({.family = "Block Sans", .character = 'a'}));
  work.write("han.ttc", collection_of({{.family = "Han JP", .character = U'直'},
                                       {.family = "Han SC", .character = U'直'}}));
  work.write("notes.txt", bytes_of("not a font"));
  LoaderHarness loader("headless", work.folder());
  CHECK(loader.family("DejaVu Sans").empty());
  CHECK(loader.family("serif").at(0).family == "Block Serif");
  CHECK(loader.family("sans-serif").at(0).family == "Block Sans");
  CHECK(loader.fallbacks(U'直', "zh-Hans").at(0).family == "Han SC");
  CHECK(loader.fallbacks(U'直', "ja-JP").at(0).family == "Han JP");
  CHECK(ink_at_ten_pixels(*loader.open(loader.family("Han SC").at(0)), U'直') == Approx(35).margin(0.1));
}

TEST_CASE("the headless loader names a corrupt file and a missing folder") {
  const Workspace work;
  work.write("empty.otf", {});
  for (const auto& [folder, name] : {std::pair(work.folder(), "empty.otf"), {work / "gone", "gone"}}) {
    LoaderHarness loader("headless", folder);
    loader.family("serif");
    CHECK(loader.status != SMALTI_OK);
    CHECK_THAT(loader.error.message, contains(name));
  }
}
