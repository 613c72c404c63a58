#include "image/bitmap_cache.hpp"
#include "plugins/runtime.hpp"
#include "support/images.hpp"

namespace smalti::test {
namespace {

using detail::MipFactor;

/// Grey, and just large enough for mip levels. Neither side is a multiple of a factor.
constexpr PixelRect photo_rect{0, 0, 1031, 1021};

template <class Level>
ImageRef grey_photo(const Level& level_at) {
  Bytes samples;
  for (int y = 0; y < photo_rect.height; ++y)
    for (int x = 0; x < photo_rect.width; ++x) samples.push_back(static_cast<std::uint8_t>(level_at(x, y)));
  return image_of({photo_rect.width, photo_rect.height}, PixelFormat::r8, samples);
}

Bytes thumbnail(const Engine& engine, const ImageRef& photo, PixelSize size) {
  return samples_of(must(engine.bitmap_cache().get(photo, photo_rect, size))->storage);
}

}  // namespace

TEST_CASE("A mip level keeps two texels or more for each pixel, and small sizes share one") {
  CHECK(detail::choose_mip_factor({4000, 3000}, {400, 300}) == MipFactor{4, 4});
  CHECK(detail::choose_mip_factor({4000, 3000}, {501, 376}) == MipFactor{3, 3});
  CHECK(detail::choose_mip_factor({4000, 3000}, {4000, 100}) == MipFactor{1, 12});
  CHECK(detail::choose_mip_factor({4000, 3000}, {1, 1}) == MipFactor{4, 4});
  CHECK(detail::choose_mip_factor({16000, 16000}, {1, 1}) == MipFactor{16, 16});
  CHECK(detail::choose_mip_factor({4000, 3000}, {2000, 1500}) == MipFactor{1, 1});
  CHECK(detail::choose_mip_factor({1000, 750}, {10, 10}) == MipFactor{1, 1});
}

TEST_CASE("A texel is the mean of its pixels, and one at the edge counts only those that exist") {
  const Engine engine = must(Engine::create());
  const auto level = [&engine](const RawImage& image, PixelRect source, MipFactor factor) {
    return samples_of(must(detail::build_mip_level(engine.runtime().host, image, source, factor)));
  };
  const RawImage grey = image_of({4, 3}, PixelFormat::r8, {99, 10, 20, 7, 99, 30, 41, 9, 99, 100, 200, 3});
  const RawImage rgb = must(grey.converted(PixelFormat::rgb8));
  CHECK(level(rgb, {1, 0, 3, 3}, {2, 2}) == Bytes{25, 25, 25, 8, 8, 8, 150, 150, 150, 3, 3, 3});
  CHECK(level(image_of({2, 1}, PixelFormat::rgba8, {200, 0, 0, 254, 0, 255, 0, 0}), {0, 0, 2, 1}, {2, 1}) ==
        Bytes{100, 0, 0, 127});
  // The largest sums of the 16-bit path, and of the 32-bit one.
  const RawImage full = image_of({256, 256}, PixelFormat::r8, Bytes(65536, 255));
  CHECK(level(full, {0, 0, 16, 16}, {16, 16}) == Bytes(4, 255));
  CHECK(level(full, {0, 0, 256, 256}, {256, 256}) == Bytes(4, 255));
}

TEST_CASE("Through a mip level, a ramp stays in place up to the last row and column") {
  const Engine engine = must(Engine::create());
  const ImageRef photo = grey_photo([](int x, int y) { return (x + y + 5) / 10; });
  for (const PixelSize size : {PixelSize{160, 150}, {97, 41}, {1031, 30}, {5, 3}}) {
    const Bytes pixels = thumbnail(engine, photo, size);
    double worst = 0;
    for (std::uint32_t y = 0; y < size.height; ++y) {
      for (std::uint32_t x = 0; x < size.width; ++x) {
        // The mean of a ramp over an area is its value at the centre.
        const double centre =
            (x + 0.5) * photo_rect.width / size.width + (y + 0.5) * photo_rect.height / size.height - 1;
        worst = std::max(worst, std::abs(pixels[4 * (y * size.width + x)] - centre / 10));
      }
    }
    CHECK(worst < 1.5);
  }
}

TEST_CASE("A mip level is cached on its second use, within the budget, and changes no pixel") {
  const ImageRef photo = grey_photo([](int x, int y) { return x * x + 7 * y * x; });
  // Sizes up to 127 share the level of factor 4.
  constexpr std::uint64_t level_bytes = 258 * 256 * 4;
  const Engine roomy = must(Engine::create({.threads = 3}));
  const Engine tight = must(Engine::create({.threads = 1, .limits = {.bitmap_cache = level_bytes + 60'000}}));
  const Engine uncached = must(Engine::create({.limits = {.image_pixels = 20'000, .bitmap_cache = 0}}));

  thumbnail(roomy, photo, {99, 99});
  CHECK(roomy.bitmap_cache().used_bytes() < level_bytes);
  thumbnail(roomy, photo, {100, 100});
  CHECK(roomy.bitmap_cache().used_bytes() > level_bytes);

  // Bitmaps are found by content hash, so a change behind the hash's back shows whether the photo is read
  // again.
  const ImageRef spoilt = must(photo.deep_copy());
  REQUIRE(spoilt.content_hash() == photo.content_hash());
  std::ranges::fill(const_cast<RawImage*>(spoilt.raster())->bytes(), 0);
  for (std::uint32_t side = 101; side < 106; ++side) {
    const Bytes expected = thumbnail(uncached, photo, {side, side});
    CHECK(thumbnail(roomy, spoilt, {side, side}) == expected);
    CHECK(thumbnail(tight, photo, {side, side}) == expected);
    CHECK(tight.bitmap_cache().used_bytes() <= level_bytes + 60'000);
  }
}

}  // namespace smalti::test
