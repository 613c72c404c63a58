#include "image/orientation.hpp"
#include "support/images.hpp"

namespace smalti::test {

TEST_CASE("Conversions give the values worked out by hand") {
  using enum PixelFormat;
  const RawImage orange = image_of({1, 1}, rgba8, {255, 102, 0, 51});
  CHECK(samples_of(must(orange.converted(bgr8))) == Bytes{0, 102, 255});
  CHECK(samples_of(must(orange.converted(bgra8, Alpha::premultiplied))) == Bytes{0, 20, 51, 51});
  CHECK(samples_of(must(orange.converted(rg8))) == Bytes{127, 51});
  CHECK(samples_of<std::uint16_t>(must(orange.converted(rgba16))) ==
        std::vector<std::uint16_t>{65535, 26214, 0, 13107});
  CHECK(samples_of<float>(must(orange.converted(rgbf32))) == std::vector{1.0f, 0.4f, 0.0f});
  CHECK(rgba_of(image_of({2, 1}, rg8, {64, 128, 0, 0}, Alpha::premultiplied)) ==
        Bytes{128, 128, 128, 128, 0, 0, 0, 0});
  CHECK(rgba_of(image_of<std::uint16_t>({1, 1}, rgb16, {128, 129, 65406})) == Bytes{0, 1, 254, 255});
  CHECK(rgba_of(image_of<float>({1, 1}, rgbf32, {-1, 7, NAN})) == Bytes{0, 255, 0, 255});
}

TEST_CASE("Every grey survives the way through any two formats") {
  Bytes levels(1280);
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = static_cast<std::uint8_t>(i / 5);
  const RawImage greys = image_of({640, 2}, PixelFormat::r8, levels);
  for (const PixelFormat first : all_pixel_formats())
    for (const PixelFormat second : all_pixel_formats()) {
      const RawImage there = must(must(greys.converted(first, Alpha::premultiplied)).converted(second));
      CHECK(there.opaque());
      CHECK(must(there.converted(PixelFormat::r8)) == greys);
    }
}

TEST_CASE("Copying pixels in honours the stride, and refuses a buffer that is too short") {
  const Bytes rows{1, 2, 9, 3, 4};
  CHECK(samples_of(must(RawImage::copy_of(rows, {2, 2}, PixelFormat::r8, Alpha::straight, 3))) ==
        Bytes{1, 2, 3, 4});
  for (const std::size_t stride : {1, 4})
    CHECK(refusal(RawImage::copy_of(rows, {2, 2}, PixelFormat::r8, Alpha::straight, stride)).code ==
          ErrorCode::bad_dimensions);
  const Limits none{.image_side = UINT64_MAX, .image_pixels = UINT64_MAX};
  CHECK(refusal(RawImage::allocate({1u << 31, 1u << 31}, PixelFormat::rgba8, Alpha::straight, none)).code ==
        ErrorCode::insufficient_memory);
}

TEST_CASE("EXIF is read in either byte order, and a corrupt block means no rotation") {
  const Bytes little{'I', 'I', 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, 6, 0};
  CHECK(detail::exif_orientation(little) == 6);
  CHECK(detail::exif_orientation(Bytes{'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, 8}) ==
        8);
  for (auto end = little.begin(); end != little.end(); ++end)
    CHECK(detail::exif_orientation(Bytes(little.begin(), end)) == 1);
}

}  // namespace smalti::test
