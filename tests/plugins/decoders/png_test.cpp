#include "harness.hpp"

#include <zlib.h>

namespace smalti::test {
namespace {

Bytes big_endian(unsigned long value) {
  Bytes bytes;
  for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<std::uint8_t>(value >> shift));
  return bytes;
}

Bytes chunk(const char* type, const Bytes& content) {
  const Bytes body = joined({bytes_of(type), content});
  return joined({big_endian(content.size()), body, big_endian(crc32_z(0, body.data(), body.size()))});
}

/// A grey PNG of one row.
Bytes grey_png(std::uint32_t width, std::uint8_t depth, const Bytes& extra_chunk, const Bytes& samples) {
  const Bytes row = joined({{0}, samples});
  Bytes packed(100);
  uLongf size = packed.size();
  REQUIRE(compress(packed.data(), &size, row.data(), row.size()) == Z_OK);
  packed.resize(size);
  return joined({bytes_of("\x89PNG\r\n\x1a\n"),
                 chunk("IHDR", joined({big_endian(width), big_endian(1), {depth, 0, 0, 0, 0}})), extra_chunk,
                 chunk("IDAT", packed), chunk("IEND", {})});
}

}  // namespace

TEST_CASE("A 16-bit PNG's colour key is matched on all 16 bits") {
  const RawImage image =
      Codec("png").decode(grey_png(2, 16, chunk("tRNS", {0x12, 0x34}), {0x12, 0x34, 0x12, 0x35}));
  CHECK(image.format() == PixelFormat::rg16);
  CHECK(samples_of<std::uint16_t>(image) == std::vector<std::uint16_t>{0x1234, 0, 0x1235, 0xffff});
}

TEST_CASE("A PNG's gamma is applied unless it stands for sRGB or the caller says not to") {
  const Codec codec("png");
  const Bytes linear = grey_png(2, 8, chunk("gAMA", big_endian(100'000)), {128, 5});
  CHECK(samples_of(codec.decode(linear)) == Bytes{188, 38});
  CHECK(samples_of(codec.decode(linear, {.ignore_profile = true})) == Bytes{128, 5});
  CHECK(samples_of(codec.decode(grey_png(1, 8, chunk("gAMA", big_endian(45'455)), {5}))) == Bytes{5});
}

TEST_CASE("A PNG that claims a huge size is rejected by the limit's name") {
  CHECK_THAT(refusal(Codec("png").images.decode(grey_png(2'000'000'000, 8, {}, {0}))).message,
             contains("image-side"));
}

TEST_CASE("Interlaced and palette PNGs are read") {
  for (const char* options : {"-interlace PNG", "-colors 5 -type Palette", "-monochrome"})
    Codec("png").check_reads_magick(options, "png", 0);
}

TEST_CASE("A PNG of many bands is one valid stream, whatever the number of threads") {
  const Codec codec("png");
  const RawImage image = codec.decode(codec.magick(
      R"(-size 700x500 tile:rose: \( -size 700x300 -seed 1 plasma: \) \( -size 700x300 xc:teal \) -append -depth 8 png32:)"));
  const Bytes file = must(must(Engine::create({.threads = 3})).images().encode(image, "png"));
  CHECK(file == must(must(Engine::create({.threads = 1})).images().encode(image, "png")));
  codec.work.write("bands.png", file);
  CHECK((codec.magick("-regard-warnings bands.png rgba:") == samples_of(image)));
  CHECK(must(codec.images.probe(file)).pixel_format == PixelFormat::rgb8);
  CHECK(file.size() < image.bytes().size() / 4);
}

TEST_CASE("An animated PNG gives its still picture, with a warning") {
  const Codec codec("png");
  codec.decode(grey_png(1, 8, {}, {5}));
  CHECK(codec.warnings.empty());
  CHECK(samples_of(codec.decode(
            grey_png(1, 8, chunk("acTL", joined({big_endian(2), big_endian(0)})), {5}))) == Bytes{5});
  CHECK(codec.warnings == std::vector<std::string>{"only the still picture of an animated PNG is read"});
}

TEST_CASE("A PNG's cICP chunk outranks its other colour chunks, or else is ignored with a warning") {
  const Codec codec("png");
  const auto tagged = [&](const Bytes& code_points) {
    Bytes file = must(codec.images.encode(image_of({1, 1}, PixelFormat::rgb8, {200, 100, 50}), "png"));
    const Bytes chunks = joined({chunk("cICP", code_points), chunk("sRGB", {0})});
    constexpr int after_header = 33;
    file.insert(file.begin() + after_header, chunks.begin(), chunks.end());
    return samples_of(codec.decode(file));
  };
  CHECK(tagged({1, 13, 0, 1}) == Bytes{200, 100, 50});
  // By the matrix from linear P3 to linear sRGB, and by sRGB's curve.
  CHECK(largest_difference(tagged({12, 13, 0, 1}), {215, 93, 31}) <= 1);
  CHECK(largest_difference(tagged({1, 8, 0, 1}), {229, 168, 122}) <= 1);
  CHECK(codec.warnings.empty());
  CHECK(tagged({9, 16, 0, 1}) == Bytes{200, 100, 50});
  CHECK_THAT(codec.warnings.at(0), contains("cICP") && contains("PQ"));
}

}  // namespace smalti::test
