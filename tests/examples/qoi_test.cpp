#include "support/images.hpp"

namespace smalti::test {

TEST_CASE("The QOI example reads and writes each kind of chunk, as worked out by hand") {
  Bytes pixels{
      0,   0,   0,  255,  // Where both sides start, so a run of 1.
      255, 1,   0,  255,  // -1, +1 and 0, with a wrap: 01 01 11 10.
      22,  21,  13, 255,  // Green +20, with red 3 more and blue 7 less: 10 110100, 1011 0001.
      200, 100, 50, 255,  // Too far for either.
      200, 100, 50, 128,  // Another alpha.
      255, 1,   0,  255,  // Seen before, at (765 + 5 + 2805) % 64 = 55.
  };
  for (int i = 0; i < 64; ++i) pixels.insert(pixels.end(), {255, 1, 0, 255});  // Runs of 62 and 2.
  const Bytes file{'q', 'o',  'i',  'f',  0,    0,    0,   35,  0,  0,    0,   2,   4,
                   0,   0xc0, 0x5e, 0xb4, 0xb1, 0xfe, 200, 100, 50, 0xff, 200, 100, 50,
                   128, 55,   0xfd, 0xc1, 0,    0,    0,   0,   0,  0,    0,   1};

  const Images images = must(Engine::create({.plugin_folders = {TEST_PLUGINS}})).images();
  const RawImage image = must(images.decode_pixels(file));
  CHECK(image.size() == PixelSize{35, 2});
  CHECK(samples_of(image) == pixels);
  CHECK(must(images.encode(image, "qoi")) == file);
}

}  // namespace smalti::test
