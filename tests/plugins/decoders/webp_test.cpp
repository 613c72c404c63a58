#include "harness.hpp"

namespace smalti::test {

TEST_CASE("An animated WebP gives its frames and their delays") {
  const Codec codec("webp");
  // Two lossless stills, each wrapped as a frame of 1x1 on a canvas of 3x1.
  const auto frame = [&](const Bytes& rgb, std::uint8_t half_x, std::uint8_t delay) {
    const Bytes still = must(codec.images.encode(image_of({1, 1}, PixelFormat::rgb8, rgb), "webp"));
    const auto size = static_cast<std::uint8_t>(16 + still.size() - 12);
    return joined({bytes_of("ANMF"),
                   {size, 0, 0, 0, half_x},
                   Bytes(11),
                   {delay, 0, 0, 0},
                   {still.begin() + 12, still.end()}});
  };
  const Bytes body = joined({bytes_of("WEBPVP8X"),
                             {10, 0, 0, 0, 0x12, 0, 0, 0, 2, 0, 0, 0, 0, 0},
                             bytes_of("ANIM"),
                             {6, 0, 0, 0, 0, 0, 0, 0, 2, 0},
                             frame({255, 0, 0}, 0, 40),
                             frame({0, 0, 255}, 1, 70)});
  const Animation animation = must(codec.images.decode_animation(
      joined({bytes_of("RIFF"), {static_cast<std::uint8_t>(body.size()), 0, 0, 0}, body})));
  REQUIRE(animation.frames.size() == 2);
  CHECK(animation.play_count == 2);
  CHECK(animation.frames[0].delay.count() == 40);
  CHECK(animation.frames[1].delay.count() == 70);
  CHECK(rgba_of(*animation.frames[1].image.raster()) == Bytes{255, 0, 0, 255, 0, 0, 0, 0, 0, 0, 255, 255});
}

TEST_CASE("With a quality, WebP is lossy") {
  const Codec codec("webp");
  const Bytes file = must(codec.images.encode(ramp(), "webp", {95}));
  CHECK(Bytes(file.begin() + 12, file.begin() + 16) == bytes_of("VP8 "));
  CHECK(largest_difference(codec.magick_reads(file, "webp"), rgba_of(ramp())) <= 8);
  CHECK(refusal(codec.images.encode(image_of({16384, 1}, PixelFormat::r8, Bytes(16384)), "webp")).code ==
        ErrorCode::bad_dimensions);
}

}  // namespace smalti::test
