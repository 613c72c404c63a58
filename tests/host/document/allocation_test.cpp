// A program of its own, because it replaces the global allocator to count calls.
#include <atomic>
#include <cstdlib>

#include "support/random_lists.hpp"

namespace {

std::atomic<std::size_t> allocations = 0;

}  // namespace

// The program hides its symbols, and the plugin has to find these.
[[gnu::visibility("default"), gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}

[[gnu::visibility("default"), gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}

[[gnu::visibility("default"), gnu::noinline]] void operator delete(void* memory,
                                                                   std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace smalti::test {

TEST_CASE("a steady frame allocates nothing") {
  RandomItems items(GENERATE(1U, 2U, 3U), {0, 0, 400, 400});
  DisplayList list;
  list.push(ScrollContainer{{"feed", {0, 0, 400, 300}, {0, 0, 400, 500}}});
  for (int i = 0; i < 120; ++i) items.add_to(list);
  const Engine engine = must(Engine::create({.threads = 1}));
  Document document(engine);
  must(document.apply(Transaction().set_display_list(list.pop()).set_viewport({{400, 300}})));
  Renderer renderer = must(Renderer::create(engine));
  RawImage image = must(renderer.render(document));

  std::vector<std::size_t> counts;
  counts.reserve(60);
  for (int frame = 0; frame < 60; ++frame) {
    must(document.apply(Transaction().scroll_to("feed", {0, 7.0 * (frame % 3)})));
    const std::size_t before = allocations;
    const bool drawn = renderer.render(document, Target::of(image, frame % 2)).has_value();
    counts.push_back(allocations - before);
    REQUIRE(drawn);
  }
  CHECK(counts.front() > 0);
  CHECK(std::vector(counts.end() - 6, counts.end()) == std::vector<std::size_t>(6, 0));
}

}  // namespace smalti::test
