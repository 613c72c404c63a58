#include <smalti/deadline.hpp>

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

TEST_CASE("Under a deadline, a large WebP has the same bytes and pixels, and its encoding can be abandoned") {
  const Codec codec("webp");
  Bytes samples(std::size_t{2048} * 1025 * 3, 77);
  samples.back() = 200;
  const RawImage picture = image_of({2048, 1025}, PixelFormat::rgb8, samples);
  const Bytes file = must(codec.images.encode(picture, "webp"));
  {
    const Deadline never({}, Cancellation());
    CHECK(must(codec.images.encode(picture, "webp")) == file);
    CHECK(codec.decode(file) == picture);
  }
  std::ranges::generate(samples, [state = 1U]() mutable {
    return static_cast<std::uint8_t>((state = state * 69069 + 1) >> 24);
  });
  const RawImage noise = image_of({2048, 1025}, PixelFormat::rgb8, samples);
  {
    const Deadline soon({.time_ms = 30});
    CHECK_THAT(refusal(codec.images.encode(noise, "webp")).message, contains("time-ms limit of 30"));
  }
  CHECK(codec.decode(file) == picture);
}

}  // namespace smalti::test
