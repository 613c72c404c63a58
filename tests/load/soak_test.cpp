#include <malloc.h>

#include <future>
#include <iostream>

#include "support/random_lists.hpp"

namespace smalti::test {
namespace {

/// What every thread and library holds, the software GL driver's textures included. Unlike the resident size,
/// it does not depend on when the allocator gives pages back.
std::size_t bytes_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

/// New text, sizes, pictures, ids and items, so that no cache ever meets the same frame twice.
Transaction change_for(unsigned frame, const Engine& engine) {
  RandomItems items(frame, {0, 0, 100, 60});
  const std::string number = std::to_string(frame);
  const TextStyle style{.families = {frame % 2 == 0 ? "DejaVu Sans" : "Noto Serif", "Absent " + number},
                        .size = 8 + frame % 997 / 40.0,
                        .weight = static_cast<float>(1 + frame % 1000),
                        .language = "en-x-" + number};
  const Text text{{{"Frame " + number + (frame % 16 == 0 ? " مرحبا 直 👋" : " of many")}}, style};
  DisplayList list;
  list.push(ScrollContainer{{"feed " + number, {0, 0, 120, 80}, {0, 0, 120, 300}}});
  for (int i = 0; i < 3; ++i) items.add_to(list);
  list.text({4, 4}, must(engine.fonts().layout(text, {.width = 110})));
  const Rect place = items.rect();
  list.rect(place, Paint(ImagePattern{ImageKey(number)}, {place}))
      .rect({0, 0, 9, 9}, Paint(red, "tint " + number));

  Transaction change;
  change.set_display_list(list.pop()).add_image(number, items.picture()).scroll_to("feed " + number, {0, 3});
  change.set_color("tint " + number, items.color());
  if (frame > 0) change.delete_image(std::to_string(frame - 1));
  if (frame % 50 == 0) change.set_viewport({{120 - items.between(0, 30), 80}, items.between(1, 1.5)});
  return change;
}

void soak(const std::string& backend) {
  // Small enough for every cache to be full within the first quarter.
  constexpr std::uint64_t budget = 1 << 20;
  const Engine engine = must(Engine::create({.threads = 1,
                                             .limits = {.bitmap_cache = budget,
                                                        .glyph_cache = budget,
                                                        .shape_cache = budget,
                                                        .backend_cache = 4 * budget},
                                             .log = {.level = LogLevel::off}}));
  Document document(engine);
  Screen screen{must(Renderer::create(engine, {.backend = backend}))};

  // The least in each stretch, which the frame that happens to be on show does not move.
  constexpr unsigned frames = 20'000, stretch = 5000;
  std::vector<std::size_t> levels(frames / stretch, SIZE_MAX);
  for (unsigned frame = 0; frame < frames; ++frame) {
    must(document.apply(change_for(frame, engine)));
    screen.show(document);
    if (frame % 7 == 0) levels[frame / stretch] = std::min(levels[frame / stretch], bytes_in_use());
  }
  std::cout << backend << ", kB in use:";
  for (const std::size_t level : levels) std::cout << ' ' << level / 1000;
  std::cout << '\n';
  // A leak of 100 bytes a frame would show.
  CAPTURE(backend, levels);
  CHECK(levels.back() < levels[1] + 1'000'000);
}

}  // namespace

TEST_CASE("20,000 changing frames hold memory level") {
  soak("cpu");
}

// The dot hides it from a plain run, because a software driver takes minutes over it.
TEST_CASE("20,000 changing frames hold memory level through GL", "[.gl]") {
  soak("gl");
}

TEST_CASE("eight documents on eight threads paint through GL what they paint alone") {
  const auto paint = [&engine = shared_engine()](const DisplayList& list) {
    return engine.render(list, {{200, 150}}, "gl");
  };
  std::vector<DisplayList> lists(8);
  for (unsigned i = 0; i < lists.size(); ++i) {
    RandomItems items(i, {0, 0, 200, 150});
    for (int count = 0; count < 20; ++count) items.add_to(lists[i]);
  }
  std::vector<std::future<Result<RawImage>>> pictures;
  pictures.reserve(lists.size());
  for (const DisplayList& list : lists) pictures.push_back(std::async(std::launch::async, paint, list));
  for (std::size_t i = 0; i < lists.size(); ++i) CHECK(must(pictures[i].get()) == must(paint(lists[i])));
}

}  // namespace smalti::test
