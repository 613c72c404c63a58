#include "harness.hpp"

namespace smalti::test {
namespace {

Bytes bmp_file(int width, int height, int bits, int compression, const Bytes& table, const Bytes& pixels) {
  Bytes header = bytes_of("BM");
  for (const int field : {0, 0, 54 + static_cast<int>(table.size()), 40, width, height, 1 + (bits << 16),
                          compression, 0, 0, 0, 0, 0})
    for (const int shift : {0, 8, 16, 24}) header.push_back(static_cast<std::uint8_t>(field >> shift));
  return joined({header, table, pixels});
}

}  // namespace

TEST_CASE("A BMP's rows run from the bottom, unless its height is negative") {
  const Codec codec("bmp");
  const Bytes rows{3, 2, 1, 0, 6, 5, 4, 0};
  CHECK(samples_of(codec.decode(bmp_file(1, 2, 24, 0, {}, rows))) == Bytes{4, 5, 6, 1, 2, 3});
  CHECK(samples_of(codec.decode(bmp_file(1, -2, 24, 0, {}, rows))) == Bytes{1, 2, 3, 4, 5, 6});
}

TEST_CASE("A BMP's runs stay inside the picture, and what they skip is transparent") {
  const Bytes jump_then_long_run{0, 2, 1, 0, 200, 0x10, 0, 1};
  CHECK(samples_of(Codec("bmp").decode(bmp_file(3, 1, 4, 2, {3, 2, 1, 0, 6, 5, 4, 0}, jump_then_long_run))) ==
        Bytes{0, 0, 0, 0, 4, 5, 6, 255, 1, 2, 3, 255});
}

TEST_CASE("A BMP's wide masks keep their depth") {
  const Bytes masks{0, 0, 0xf0, 0x3f, 0, 0xfc, 0x0f, 0, 0xff, 0x03, 0, 0};
  CHECK(samples_of<std::uint16_t>(Codec("bmp").decode(bmp_file(1, 1, 32, 3, masks, {1, 0, 0xf0, 0x3f}))) ==
        std::vector<std::uint16_t>{65535, 0, 64});
}

TEST_CASE("ImageMagick's kinds of BMP are read") {
  for (const char* options : {"-define bmp:format=bmp2", "-type Palette -compress RLE", "-monochrome",
                              "-define bmp:subtype=RGB565"})
    Codec("bmp").check_reads_magick(options, "bmp", 1);
}

}  // namespace smalti::test
