#include <smalti/path.hpp>

#include "display/path_data.hpp"
#include "support/catch.hpp"

using namespace smalti;

namespace {

std::uint64_t key_of(std::string_view svg_data) {
  return Path::parse(svg_data).value().data().key;
}

}  // namespace

TEST_CASE("short forms of path data mean the same as the long ones") {
  CHECK(key_of("m1 1h2v2H1z") == key_of("M1,1 L3,1 L3,3 L1,3 Z"));
  CHECK(key_of("M0 0 1-1.5.5+2e1") == key_of("M0 0 L1 -1.5 L0.5 20"));
  CHECK(key_of("M0 0C0 1 2 1 2 0s2-1 2 0") == key_of("M0 0C0 1 2 1 2 0C2 -1 4 -1 4 0"));
  CHECK(key_of("M0 0Q1 1 2 0T4 0") == key_of("M0 0Q1 1 2 0Q3 -1 4 0"));
  CHECK(key_of("M0 0a5 5 0 0110 0") == key_of("M0 0 A5,5 0 0,1 10,0"));
  CHECK(key_of("M1 1L2 2Zl3 0") == key_of("M1 1L2 2ZM1 1L4 1"));
}

TEST_CASE("an arc lies on the side that its flags choose") {
  const Rect above = Path::parse("M0 0A5 5 0 0 1 10 0").value().bounds();
  CHECK(above.y == Approx(-5));
  CHECK(above.bottom() == Approx(0).margin(1e-9));
  const Rect grown = Path::parse("M0 0A1 1 0 0 0 10 0").value().bounds();
  CHECK(grown.bottom() == Approx(5));
  const Rect three_quarters = Path::parse("M0 -5A5 5 0 1 1 -5 0").value().bounds();
  CHECK(three_quarters.right() == Approx(5));
  CHECK(three_quarters.bottom() == Approx(5));
}

TEST_CASE("bad path data is refused with its offset") {
  CHECK_THAT(Path::parse("L1 1").error().message, contains("offset 0: expected M or m"));
  CHECK_THAT(Path::parse("M1 1 L2").error().message, contains("offset 7: expected a number"));
  CHECK_THAT(Path::parse("M1 1 X").error().message, contains("offset 5: expected a command"));
  CHECK_THAT(Path::parse("M1 -inf").error().message, contains("expected a number"));
  CHECK_THAT(Path::parse("M0 0A1 1 0 2 0 1 1").error().message, contains("expected 0 or 1"));
}

TEST_CASE("a path can be read back") {
  using enum smalti::PathVerb;
  const smalti::Path path = smalti::Path::parse("M1000000001 2 l3 4 q1 0 1 1 c0 1 1 1 1 2 z").value();
  CHECK(path.verbs() == std::vector{move, line, quad, cubic, close});
  constexpr double x = 1e9;
  CHECK(path.points() ==
        std::vector<smalti::Point>{
            {x + 1, 2}, {x + 4, 6}, {x + 5, 6}, {x + 5, 7}, {x + 5, 8}, {x + 6, 8}, {x + 6, 9}});
  CHECK(smalti::Path().points().empty());
}
