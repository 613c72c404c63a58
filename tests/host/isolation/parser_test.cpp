#include <unistd.h>
#include <smalti/deadline.hpp>

#include "unruly.hpp"

namespace smalti::test {

TEST_CASE("A parser gives the same bytes and errors in a worker as in the app") {
  const Isolation isolation = GENERATE(Isolation::requested, Isolation::off);
  const Engine engine = must(Engine::create({.plugin_folders = {UNRULY}, .isolation = isolation}));
  const auto parse = [&](const std::string& text) { return engine.parse("unruly", bytes_of(text), "a.txt"); };
  CHECK(must(parse("stressed")) == bytes_of("desserts"));
  CHECK(must(parse("")).empty());
  const std::string filler(3'000'000, '-');
  CHECK((must(parse("<" + filler)) == bytes_of(filler + "<")));
  CHECK((must(parse("BAD id")) == bytes_of(std::to_string(getpid()))) == (isolation == Isolation::off));

  const Error error = refusal(parse("BAD syntax"));
  CHECK(error.code == ErrorCode::corrupt_data);
  CHECK(error.message == "a.txt: it has a syntax error");
  CHECK_THAT(refusal(engine.parse("absent", {})).message, contains("'absent'") && contains(UNRULY));
}

TEST_CASE("A parser that crashes, loops or allocates without end costs only its own file") {
  const auto [deed, cause] = GENERATE(table<std::string, std::string>({
      {"crash", "the unruly plugin crashed"},
      {"allocate", "the unruly plugin needs more than the 256 MiB"},
      {"forge-size", "the unruly plugin sent an invalid reply"},
      {"loop", "the work took longer than the time-ms limit of 200"},
  }));
  const Unruly unruly;
  {
    const Deadline deadline({.time_ms = deed == "loop" ? 200U : 0U});
    CHECK_THAT(refusal(unruly.engine.parse("unruly", bytes_of("BAD " + deed), "a.txt")).message,
               contains("a.txt: " + cause));
  }
  CHECK(must(unruly.engine.parse("unruly", bytes_of("ab"))) == bytes_of("ba"));
}

}  // namespace smalti::test
