#include "support/images.hpp"

namespace smalti::test {

TEST_CASE("Identical pictures have one hash, and others do not") {
  const auto hash = [](PixelSize size, PixelFormat format, const Bytes& samples) {
    return ImageRef(image_of(size, format, samples)).content_hash();
  };
  const std::uint64_t first = hash({2, 1}, PixelFormat::r8, {1, 2});
  CHECK(first == hash({2, 1}, PixelFormat::r8, {1, 2}));
  CHECK(first != hash({2, 1}, PixelFormat::r8, {1, 3}));
  CHECK(first != hash({1, 2}, PixelFormat::r8, {1, 2}));
  CHECK(hash({1, 1}, PixelFormat::rgb8, {1, 2, 3}) != hash({1, 1}, PixelFormat::bgr8, {1, 2, 3}));
}

TEST_CASE("Only the sole owner can take the pixels") {
  // NOLINTBEGIN(bugprone-use-after-move): what into_inner leaves behind is under test.
  ImageRef image = image_of({1, 1}, PixelFormat::r8, {5}), shared = image;
  const ImageRef copy = must(image.deep_copy());
  const std::uint8_t* pixels = image.raster()->row(0);
  CHECK(copy.raster()->row(0) != pixels);
  CHECK(*copy.raster() == *image.raster());
  CHECK_FALSE(std::move(image).into_inner());
  shared = {};
  const auto taken = std::move(image).into_inner();
  CHECK(taken.value().row(0) == pixels);
  CHECK(image.kind() == ImageRef::Kind::null);
  // NOLINTEND(bugprone-use-after-move)
}

TEST_CASE("A callback is resolved at the wanted size, and a bare texture cannot copy itself") {
  const ImageRef callback({9, 9}, [](PixelSize wanted) { return ImageRef::null(wanted); });
  CHECK(must(callback.resolve({3, 4})).size() == PixelSize{3, 4});
  CHECK_FALSE(ImageRef({1, 1}, [&](PixelSize) { return ImageRef(callback); }).resolve({1, 1}));
  CHECK_THAT(refusal(ImageRef(GlTexture{7, {5, 6}}).deep_copy()).message, contains("GlTools::deep_copy"));
}

TEST_CASE("An image can be used and released on another thread after its engine is gone") {
  ImageRef image = must(
      must(Engine::create({.threads = 2}))
          .images()
          .decode(bytes_of(
              R"(<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><rect width="2" height="2" fill="red"/></svg>)")));
  RawImage pixel = must(RawImage::allocate({1, 1}));
  bool painted = false;
  std::thread([&] {
    painted = std::exchange(image, {}).scalable()->rasterize({0, 0, 2, 2}, pixel).has_value();
  }).join();
  CHECK(painted);
  CHECK(samples_of(pixel) == Bytes{255, 0, 0, 255});
}

}  // namespace smalti::test
