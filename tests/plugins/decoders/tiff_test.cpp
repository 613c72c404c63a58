#include "harness.hpp"

namespace smalti::test {

TEST_CASE("A TIFF's alpha comes out straight, however it is stored") {
  const Codec codec("tiff");
  for (const std::string kind : {"unassociated", "associated"}) {
    const Bytes file =
        codec.magick("xc:'#ff550033' -depth 8 -type TrueColorAlpha -define tiff:alpha=" + kind + " tiff:");
    CHECK(samples_of(codec.decode(file)) == Bytes{255, 85, 0, 51});
  }
  const Bytes faint = codec.magick(
      "xc:'#123456789abc0001' -depth 16 -type TrueColorAlpha -define tiff:alpha=unassociated tiff:");
  CHECK(samples_of<std::uint16_t>(codec.decode(faint)) ==
        std::vector<std::uint16_t>{0x1234, 0x5678, 0x9abc, 1});
}

TEST_CASE("ImageMagick's kinds of TIFF are read") {
  const Codec codec("tiff");
  for (const char* options :
       {"-define tiff:tile-geometry=32x16 -compress LZW", "-interlace Plane -depth 16", "-depth 12",
        "-depth 32 -define tiff:endian=msb", "-type Palette", "-monochrome -compress Group4",
        "-colorspace Gray -depth 4", "-orient RightTop", "-compress JPEG",
        "-depth 16 -define quantum:format=floating-point -compress Zip",
        "-depth 64 -define quantum:format=floating-point -compress Zip"})
    codec.check_reads_magick(options, "tiff", 1);
}

TEST_CASE("A TIFF that is read in parts, to poll the deadline, is whole") {
  const Codec codec("tiff");
  for (const std::string layout : {"-compress LZW", "-compress Zip -interlace Plane"})
    codec.check_reads_magick("-sample 2100x2100! -depth 8 -define tiff:rows-per-strip=2100 " + layout, "tiff",
                             0);
  // libtiff converts YCbCr, here in bands of 60 rows.
  const auto ycbcr = [&](const std::string& rows) {
    return codec.decode(codec.magick(
        "rose: -sample 20x150! -colorspace YCbCr -define tiff:rows-per-strip=" + rows + " tiff:"));
  };
  CHECK(ycbcr("20") == ycbcr("150"));
}

// ImageMagick writes these correctly, but misreads them.
TEST_CASE("A TIFF's 24-bit samples become 16-bit ones") {
  const Codec codec("tiff");
  CHECK(samples_of<std::uint16_t>(codec.decode(codec.magick("xc:'#12345678abcd' -depth 24 tiff:"))) ==
        std::vector<std::uint16_t>{0x1234, 0x5678, 0xabcd});
}

TEST_CASE("A TIFF's CMYK becomes RGB, with alpha or without") {
  const Codec codec("tiff");
  CHECK(rgba_of(codec.decode(codec.magick("xc:'cmyk(255,0,0,51)' -depth 8 tiff:"))) ==
        Bytes{0, 204, 204, 255});
  CHECK(rgba_of(codec.decode(codec.magick("xc:'cmyka(255,0,0,51,0.4)' -depth 8 tiff:"))) ==
        Bytes{0, 204, 204, 102});
}

TEST_CASE("Further pages of a TIFF are not dropped in silence") {
  const Codec codec("tiff");
  CHECK(rgba_of(codec.decode(codec.magick("xc:red xc:blue tiff:"))) == Bytes{255, 0, 0, 255});
  CHECK_THAT(codec.warnings.at(0), contains("first page"));
}

TEST_CASE("A TIFF's tiles cannot bypass the limits by extending far outside the picture") {
  // 1000 by 1 pixels, in 63 tiles of 16 by 2 million that all lie at one offset.
  Bytes file{'I', 'I', 42, 0, 8, 0, 0, 0, 9, 0};
  const std::vector<std::array<std::uint32_t, 3>> tags{{256, 1, 1000},    {257, 1, 1},    {258, 1, 8},
                                                       {259, 1, 8},       {262, 1, 1},    {322, 1, 16},
                                                       {323, 1, 1 << 21}, {324, 63, 122}, {325, 63, 122}};
  const auto append = [&file](std::uint32_t word) {
    for (const int shift : {0, 8, 16, 24}) file.push_back(static_cast<std::uint8_t>(word >> shift));
  };
  constexpr std::uint32_t long_type = 4 << 16;
  for (const auto& [tag, count, value] : tags) {
    for (const std::uint32_t word : {tag | long_type, count, value}) append(word);
  }
  for (int i = 0; i < 64; ++i) append(i == 0 ? 0 : 8);
  CHECK_THAT(refusal(Codec("tiff").images.decode(file)).message, contains("far larger than the picture"));
}

}  // namespace smalti::test
