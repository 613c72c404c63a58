#include "image/bitmap_cache.hpp"
#include "support/images.hpp"

namespace smalti::test {
namespace {

Bytes shrunk(const RawImage& image, PixelRect source, PixelSize wanted, unsigned threads = 1) {
  return samples_of(
      must(must(Engine::create({.threads = threads})).bitmap_cache().get(image, source, wanted))->storage);
}

}  // namespace

TEST_CASE("Downsampling weighs each pixel by the area that it covers") {
  const RawImage row = image_of({3, 1}, PixelFormat::rgb8, {90, 0, 3, 0, 90, 3, 30, 0, 3});
  const Bytes expected{60, 30, 3, 255, 20, 30, 3, 255};
  CHECK(shrunk(row, {0, 0, 3, 1}, {2, 1}) == expected);
  CHECK(shrunk(image_of({1, 3}, PixelFormat::rgb8, samples_of(row)), {0, 0, 1, 3}, {5, 2}) == expected);
  CHECK(shrunk(row, {1, 0, 9, 9}, {1, 1}) == Bytes{15, 45, 3, 255});
  CHECK(shrunk(row, {2, 0, 1, 1}, {8, 8}) == Bytes{30, 0, 3, 255});
}

TEST_CASE("The colour of a transparent pixel does not bleed when downsampling") {
  CHECK(shrunk(image_of({2, 1}, PixelFormat::rgba8, {200, 0, 0, 254, 0, 255, 0, 0}), {0, 0, 2, 1}, {1, 1}) ==
        Bytes{100, 0, 0, 127});
}

TEST_CASE("A checkerboard at a seventh of its size is even grey, on any number of threads") {
  Bytes board(700 * 700);
  for (std::size_t i = 0; i < board.size(); ++i) board[i] = (i % 700 + i / 700) % 2 ? 255 : 0;
  const RawImage image = image_of({700, 700}, PixelFormat::r8, board);
  const Bytes small = shrunk(image, {0, 0, 700, 700}, {100, 100});
  // Each pixel covers 24 or 25 white ones of 49.
  CHECK(std::ranges::count(small, 125) == 15'000);
  CHECK(std::ranges::count(small, 130) == 15'000);
  CHECK(small == shrunk(image, {0, 0, 700, 700}, {100, 100}, 3));
}

TEST_CASE("Equal pictures share a bitmap, and the cache keeps to its budget") {
  const Engine engine = must(Engine::create({.limits = {.bitmap_cache = 4000}}));
  detail::BitmapCache& cache = engine.bitmap_cache();
  const auto get = [&](std::uint8_t level) {
    return must(cache.get(image_of({16, 16}, PixelFormat::r8, Bytes(256, level)), {0, 0, 16, 16}, {16, 16}));
  };
  const auto kept = get(0), dropped = get(1);
  for (std::uint8_t level = 2; level < 20; ++level) {
    CHECK(get(level)->view.key != kept->view.key);
    CHECK(get(0) == kept);
    CHECK(cache.used_bytes() <= 4000);
  }
  CHECK(get(1) != dropped);
  CHECK(get(1)->view.key == dropped->view.key);
  CHECK(kept->view.opaque);
  CHECK(must(cache.get(ImageRef::null({4, 4}), {0, 0, 4, 4}, {4, 4})) == nullptr);
}

}  // namespace smalti::test
