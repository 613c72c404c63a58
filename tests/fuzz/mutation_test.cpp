// The fuzz targets without a fuzzer: their seeds, and the same few thousand changes to them in every run.
#include <random>

#include "fuzz/targets.hpp"
#include "support/catch.hpp"

namespace smalti::fuzz {
namespace {

std::string mutated(const Inputs& seeds, std::minstd_rand& random) {
  const auto any_of = [&random](const auto& range) { return range[random() % std::size(range)]; };
  constexpr std::string_view insertions[] = {"e9", "e-9", "e300", "99999", "-",    "0",
                                             "(",  "[",   ",",    "\"",    "\xff", "\n"};
  std::string input = any_of(seeds);
  for (auto changes = 1 + random() % 3; changes > 0 && !input.empty(); --changes) {
    const std::size_t at = random() % input.size(), length = 1 + random() % 12;
    switch (random() % 4) {
      case 0: input[at] = static_cast<char>(random()); break;
      case 1: input.erase(at, length); break;
      case 2:
        input.insert(std::min(input.find_first_of("0123456789", at), input.size() - 1) + 1,
                     any_of(insertions));
        break;
      default: {
        const std::string other = any_of(seeds);
        input.insert(at, other, random() % other.size(), length);
      }
    }
  }
  return input;
}

}  // namespace

TEST_CASE("every fuzz target accepts its seeds") {
  const Target target = GENERATE(from_range(all_targets()));
  for (const std::string& seed : target.seeds()) {
    CAPTURE(target.name, seed);
    CHECK(target.run(seed));
  }
}

TEST_CASE("a changed seed gives a result, or an error that blames the input") {
  const Target target = GENERATE(from_range(all_targets()));
  const Inputs seeds = target.seeds();
  std::minstd_rand random(1);
  int taken = 0;
  for (int round = 0; round < 500; ++round) {
    const std::string input = mutated(seeds, random);
    CAPTURE(target.name, round, input);
    REQUIRE_NOTHROW(taken += target.run(input) ? 1 : 0);
  }
  CAPTURE(target.name);
  CHECK(taken >= 10);
}

}  // namespace smalti::fuzz
