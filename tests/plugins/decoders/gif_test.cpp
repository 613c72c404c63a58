#include "harness.hpp"

#include <cmath>

namespace smalti::test {

TEST_CASE("GIF frames compose by their disposal, and 10 ms counts as 100") {
  const Codec codec("gif");
  const std::string disposal = GENERATE("Previous", "Background", "None");
  const Animation animation = must(codec.images.decode_animation(
      codec.magick("-delay 1 -loop 3 -dispose None -size 2x1 xc:red -size 1x1 -dispose " + disposal +
                   " -page +0+0 xc:lime -dispose None -page +1+0 xc:blue gif:")));
  const Bytes red{255, 0, 0, 255}, green{0, 255, 0, 255}, blue{0, 0, 255, 255}, clear(4);
  REQUIRE(animation.frames.size() == 3);
  CHECK(rgba_of(*animation.frames[0].image.raster()) == joined({red, red}));
  CHECK(rgba_of(*animation.frames[1].image.raster()) == joined({green, red}));
  CHECK(rgba_of(*animation.frames[2].image.raster()) == joined({disposal == "Previous" ? red
                                                                : disposal == "None"   ? green
                                                                                       : clear,
                                                                blue}));
  for (const Animation::Frame& frame : animation.frames) CHECK(frame.delay.count() == 100);
}

TEST_CASE("A GIF's palette is no worse than ImageMagick's") {
  const Codec codec("gif");
  const Bytes rose = codec.magick("rose: -depth 8 rgba:");
  const auto squared_error = [&](const Bytes& file) {
    const Bytes read = codec.magick_reads(file, "gif");
    double sum = 0;
    for (std::size_t i = 0; i < rose.size(); ++i) sum += std::pow(read.at(i) - rose[i], 2);
    return sum;
  };
  CHECK(squared_error(must(codec.images.encode(image_of({70, 46}, PixelFormat::rgba8, rose), "gif"))) <=
        squared_error(codec.magick("rose: +dither -colors 256 gif:")));
  codec.check_reads_magick("-interlace GIF", "gif", 0);
}

TEST_CASE("A GIF keeps transparent pixels, and warns that it cannot keep partial transparency") {
  const Codec codec("gif");
  const RawImage image = image_of({2, 1}, PixelFormat::rgba8, {9, 9, 9, 0, 1, 2, 3, 200});
  CHECK(rgba_of(codec.decode(must(codec.images.encode(image, "gif")))) == Bytes{0, 0, 0, 0, 1, 2, 3, 255});
  CHECK(codec.warnings.size() == 1);
}

TEST_CASE("A GIF's screen grows to hold its first frame, within the limits") {
  const Codec codec("gif", {.image_pixels = 100});
  const auto on_tiny_screen = [&](const std::string& frames) {
    Bytes file = codec.magick(frames + " gif:");
    std::ranges::copy(Bytes{1, 0, 1, 0}, file.begin() + 6);
    return file;
  };
  const RawImage image = codec.decode(on_tiny_screen("-size 2x1 xc:red"));
  CHECK(rgba_of(image) == Bytes{255, 0, 0, 255, 255, 0, 0, 255});
  CHECK_THAT(refusal(codec.images.decode(on_tiny_screen("-size 11x10 xc:red"))).message,
             contains("image-pixels"));
  CHECK_THAT(refusal(codec.images.decode_animation(on_tiny_screen("xc:blue -size 1100x1000 xc:red"))).message,
             contains("far larger than the picture"));
}

}  // namespace smalti::test
