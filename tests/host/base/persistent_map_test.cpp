#include "base/persistent_map.hpp"

#include <map>
#include <random>

#include "support/catch.hpp"

namespace smalti::test {

TEST_CASE("every copy of a persistent map keeps the entries that it had") {
  std::mt19937 random(GENERATE(1U, 2U));
  std::vector<std::pair<detail::PersistentMap<int, int>, std::map<int, int>>> versions(1);
  for (int step = 0; step < 6000; ++step) {
    if (step % 200 == 0) versions.push_back(versions[random() % versions.size()]);
    auto& [map, expected] = versions.back();
    const auto key = static_cast<int>(random() % 700);
    if (random() % 3 == 0) {
      REQUIRE(map.erase(key) == (expected.erase(key) == 1));
    } else {
      map.set(key, expected[key] = step);
    }
  }
  for (const auto& [map, expected] : versions) {
    std::map<int, int> listed, found;
    map.for_each([&](int key, int value) { listed[key] = value; });
    for (int key = 0; key < 700; ++key) {
      if (const int* value = map.find(key)) found[key] = *value;
    }
    CHECK(listed == expected);
    CHECK(found == expected);
    CHECK(map.size() == expected.size());
    CHECK((map.empty() || expected.contains(map.any_key())));
  }
}

}  // namespace smalti::test
