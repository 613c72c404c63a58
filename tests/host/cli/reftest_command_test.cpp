#include "support/workspace.hpp"

namespace smalti::test {
namespace {

/// Holds two scenes that differ in 6 pixels by 10 levels.
struct ReftestFolder : Workspace {
  ReftestFolder() {
    write("black.yaml", bytes_of("root: {items: [{rect: 0 0 3 2, color: 0 0 0}]}"));
    write("dark.yaml", bytes_of("root: {items: [{rect: 0 0 3 2, color: 0 10 0}]}"));
  }

  Outcome reftest(const std::string& list) const {
    write("reftest.list", bytes_of(list));
    return run("'" PROGRAM "' reftest reftest.list --size 8x8 --report report.html");
  }
};

}  // namespace

TEST_CASE("A reftest holds to both of its fuzzy limits") {
  const auto [start, status] = GENERATE(table<std::string, int>({
      {"==", 1},
      {"!=", 0},
      {"fuzzy(10,6) ==", 0},
      {"fuzzy( 10, 6 ) ==", 0},
      {"fuzzy(9,6) ==", 1},
      {"fuzzy(10,5) ==", 1},
      {"fuzzy(10,6) !=", 1},
      {"scale(2) fuzzy(10,23) ==", 1},
      {"scale(2) fuzzy(10,24) ==", 0},
  }));
  CAPTURE(start);
  CHECK(ReftestFolder().reftest(start + " black.yaml dark.yaml").status == status);
}

TEST_CASE("A reftest list has comments and includes, and goes on after a failure") {
  const ReftestFolder work;
  work.write("sub/more.list", bytes_of("== ../black.yaml corner.pgm\r\n"));
  work.write("sub/corner.pgm", bytes_of("P2 4 1 255 0 0 0 255"));
  const auto outcome = work.reftest(
      "# A comment\n\n== black.yaml absent.yaml\n== black.yaml dark.yaml # Another\n"
      "include sub/more.list\ndraw_calls(1) != black.yaml dark.yaml\n");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.output,
             contains("FAIL black.yaml == absent.yaml: ") &&
                 contains("dark.yaml: 6 pixels differ, by up to 10 levels\n2 passed, 2 failed\n"));
  CHECK_THAT(outcome.errors, contains("reftest.list:6: the option 'draw_calls(1)' is ignored"));
}

TEST_CASE("An error in a reftest list names its line") {
  const auto [list, message] = GENERATE(table<std::string, std::string>({
      {"\n== black.yaml", "reftest.list:2: expected '== TEST REFERENCE'"},
      {"<> black.yaml dark.yaml", "reftest.list:1: expected"},
      {"fuzzy(1) == black.yaml dark.yaml", "'fuzzy(1)' is not of the form"},
      {"fuzzy(-1,2) == black.yaml dark.yaml", "'fuzzy(-1,2)' is not of the form"},
      {"include ./reftest.list", "reftest.list includes itself"},
      {"include absent.list", "absent.list"},
      {"# Nothing", "names no tests"},
  }));
  const auto outcome = ReftestFolder().reftest(list);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, contains(message));
}

TEST_CASE("A reftest report shows three pictures, and names stay text") {
  const ReftestFolder work;
  work.write("<b>&\".yaml", work.read("dark.yaml"));
  work.reftest("== black.yaml <b>&\".yaml\n== black.yaml <script>.yaml");
  const std::string page = work.text("report.html");
  CHECK_THAT(page, contains("&lt;b&gt;&amp;&quot;.yaml") && !contains("<b>") && !contains("<script>"));
  // The base64 of PNG's signature.
  for (const std::string caption : {"Test", "Reference", "Difference"})
    CHECK_THAT(page, contains("alt=\"" + caption + "\" src=\"data:image/png;base64,iVBORw0KGg"));
}

}  // namespace smalti::test
