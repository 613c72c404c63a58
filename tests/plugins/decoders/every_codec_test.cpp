#include "harness.hpp"

#include <rapidcheck.h>

#include <random>

namespace smalti::test {
namespace {

struct Kind {
  std::string plugin, extension;
  /// The most that it holds without loss.
  PixelFormat holds;
  int tolerance = 0;
};

std::vector<Kind> kinds(bool with_lossy) {
  using enum PixelFormat;
  std::vector<Kind> all{{"png", "png", rgba16},    {"webp", "webp", rgba8}, {"bmp", "bmp", rgba8},
                        {"tga", "tga", rgba8},     {"pnm", "pam", rgba16},  {"pnm", "ppm", rgb16},
                        {"tiff", "tiff", rgbaf32}, {"pnm", "pfm", rgbf32}};
  if (with_lossy) all.insert(all.end(), {{"gif", "gif", rgb8}, {"jpeg", "jpg", rgb8, 4}});
  return all;
}

/// Noise with runs in it, so that compressors meet both.
RawImage random_image(PixelSize size, unsigned seed, bool opaque) {
  std::minstd_rand random(seed);
  std::vector<std::uint16_t> samples(std::size_t{4} * size.width * size.height);
  bool repeats = false;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (i > 0 && i % 4 == 0 && random() % 8 == 0) repeats = !repeats;
    samples[i] = opaque && i % 4 == 3 ? 65535
                 : repeats            ? samples[i - 4]
                                      : static_cast<std::uint16_t>(random());
  }
  return image_of(size, PixelFormat::rgba16, samples);
}

}  // namespace

TEST_CASE("Every lossless encoder gives back what it was given, from every pixel format") {
  const Kind kind = GENERATE(from_range(kinds(false)));
  const Codec codec(kind.plugin);
  CHECK(rc::check(kind.extension, [&](unsigned seed, bool opaque, bool premultiplied) {
    const PixelSize size{*rc::gen::inRange(1u, 200u), *rc::gen::inRange(1u, 5u)};
    const RawImage source = random_image(size, seed, opaque || !has_alpha(kind.holds));
    for (const PixelFormat format : all_pixel_formats()) {
      const RawImage image =
          source.converted(format, premultiplied ? Alpha::premultiplied : Alpha::straight).value();
      const RawImage back =
          codec.images.decode_pixels(codec.images.encode(image, kind.extension).value()).value();
      // They are compared in whichever format has the coarser samples.
      const auto sample_size = [](PixelFormat of) {
        return of >= PixelFormat::rgbf32 ? 4 : of >= PixelFormat::r16 ? 2 : 1;
      };
      const PixelFormat coarser = sample_size(format) <= sample_size(kind.holds) ? format : kind.holds;
      RC_ASSERT(back.converted(coarser).value() == image.converted(coarser).value());
    }
  }));
}

TEST_CASE("ImageMagick reads what each encoder writes as the same picture") {
  const Kind kind = GENERATE(from_range(kinds(true)));
  CAPTURE(kind.extension);
  const Codec codec(kind.plugin);
  const RawImage source = has_alpha(kind.holds) ? random_image({37, 5}, 1, false) : ramp();
  for (const PixelFormat format : all_pixel_formats()) {
    CAPTURE(name_of(format));
    const RawImage image = must(source.converted(format));
    const Bytes read = codec.magick_reads(must(codec.images.encode(image, kind.extension)), kind.extension);
    CHECK(largest_difference(read, rgba_of(image)) <= kind.tolerance + (format >= PixelFormat::r16));
  }
}

TEST_CASE("BGRA and premultiplied pixels keep their colours") {
  const Codec codec("png");
  const auto written = [&](const RawImage& image) {
    return codec.magick_reads(must(codec.images.encode(image, "png")), "png");
  };
  CHECK(written(image_of({1, 1}, PixelFormat::bgra8, {10, 20, 250, 255})) == Bytes{250, 20, 10, 255});
  CHECK(written(image_of({1, 1}, PixelFormat::rgba8, {51, 17, 0, 51}, Alpha::premultiplied)) ==
        Bytes{255, 85, 0, 51});
}

TEST_CASE("A file truncated at any length gives an error or the whole picture") {
  const Kind kind = GENERATE(from_range(kinds(true)));
  CAPTURE(kind.extension);
  const Codec codec(kind.plugin);
  const Bytes file = must(codec.images.encode(ramp(), kind.extension));
  const Bytes whole = rgba_of(codec.decode(file));
  for (auto end = file.begin(); end != file.end(); ++end) {
    CAPTURE(end - file.begin());
    const auto image = codec.images.decode_pixels(Bytes(file.begin(), end));
    if (image) REQUIRE(rgba_of(*image) == whole);
  }
  const Error error =
      refusal(codec.images.decode(ByteView(file).first(file.size() * 3 / 4), {.name = "part"}));
  CHECK(error.code == ErrorCode::corrupt_data);
  CHECK_THAT(error.message, contains("part: ") && contains("cut short"));
}

TEST_CASE("A corrupt file gives an error that blames the file, or a picture") {
  const Kind kind = GENERATE(from_range(kinds(true)));
  const Codec codec(kind.plugin, {.image_pixels = 1 << 16});
  const Bytes file = must(codec.images.encode(ramp(), kind.extension));
  std::minstd_rand random(1);
  for (int round = 0; round < 1000; ++round) {
    Bytes damaged = file;
    for (int i = 0; i < 2; ++i) damaged[random() % damaged.size()] = static_cast<std::uint8_t>(random());
    const auto image = codec.images.decode_animation(damaged);
    CAPTURE(kind.extension, round, image ? "" : image.error().message);
    REQUIRE((image || image.error().code != ErrorCode::plugin_failure));
  }
}

TEST_CASE("A picture over a limit can be probed, but not decoded") {
  const Kind kind = GENERATE(from_range(kinds(true)));
  const Bytes file = must(Codec(kind.plugin).images.encode(ramp(), kind.extension));
  const Codec strict(kind.plugin, {.image_side = 12});
  const ImageInfo info = must(strict.images.probe(file, {.name = "misleading.png"}));
  CHECK(info.format == kind.plugin);
  CHECK(info.size == PixelSize{13, 11});
  CHECK(refusal(strict.images.decode(file)).code == ErrorCode::limit_exceeded);
}

}  // namespace smalti::test
