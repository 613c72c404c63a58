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

TEST_CASE("the headless loader names a missing folder") {
  LoaderHarness loader("headless", Workspace() / "gone");
  loader.family("serif");
  CHECK(loader.status != SMALTI_OK);
  CHECK_THAT(loader.error.message, contains("gone"));
}

TEST_CASE("a bad file in a font folder is skipped with a warning") {
  const Workspace work;
  const Bytes whole = ttf_of({});
  work.write("empty.otf", {});
  work.write("good.ttf", whole);
  work.write("half.ttf", std::span(whole).first(whole.size() / 2));
  std::filesystem::create_symlink("nowhere", work / "link.ttf");
  LoaderHarness loader(GENERATE("headless", "path"), work.folder());
  CHECK(ink_at_ten_pixels(*loader.open(loader.family("Blocks").at(0)), 'A') == Approx(35).margin(0.1));
  CHECK(loader.family("Blocks").size() == 1);
  CHECK_THAT(loader.log,
             contains("empty.otf") && contains("half.ttf") && contains("link.ttf") && !contains("good"));
}

TEST_CASE("a file in a font folder is read when it is opened, and may then be overwritten") {
  const Workspace work;
  const std::filesystem::path file = work.write("blocks.ttf", ttf_of({}));
  LoaderHarness loader(GENERATE("headless", "path"), work.folder());
  const LoaderHarness::Listed face = loader.family("Blocks").at(0);
  work.write("blocks.ttf", ttf_of({.width = 200}));
  const OpenFont font = loader.open(face);
  std::filesystem::resize_file(file, 0);
  CHECK(ink_at_ten_pixels(*font, 'A') == Approx(14).margin(0.1));
  CHECK(ink_at_ten_pixels(*loader.open(face), 'A') == Approx(14).margin(0.1));
}

TEST_CASE("a missing family is served by a metric-compatible one") {
  const Workspace work;
  for (const std::string name : {"Sans", "Serif", "Mono"})
    work.write(name + ".ttf", ttf_of({.family = "Liberation " + name}));
  LoaderHarness loader("headless", work.folder());
  CHECK(loader.family("helvetica").at(0).family == "Liberation Sans");
  CHECK(loader.family("Times").at(0).family == "Liberation Serif");
  CHECK(loader.family("Courier New").at(0).family == "Liberation Mono");
  CHECK(loader.family("Verdana").empty());
}
