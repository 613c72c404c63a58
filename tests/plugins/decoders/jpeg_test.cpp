#include "harness.hpp"

#include <jpeglib.h>
#include <lcms2.h>

namespace smalti::test {
namespace {

Bytes with_marker(const Bytes& jpeg, std::uint8_t marker, const Bytes& content) {
  const std::size_t length = content.size() + 2;
  return joined(
      {{0xff, 0xd8, 0xff, marker, static_cast<std::uint8_t>(length >> 8), static_cast<std::uint8_t>(length)},
       content,
       {jpeg.begin() + 2, jpeg.end()}});
}

Bytes with_profile(const Bytes& jpeg, const Bytes& profile) {
  return with_marker(jpeg, 0xe2, joined({bytes_of("ICC_PROFILE"), {0, 1, 1}, profile}));
}

Bytes display_p3() {
  const double parameters[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
  cmsToneCurve* curve = cmsBuildParametricToneCurve(nullptr, 4, parameters);
  cmsToneCurve* const curves[] = {curve, curve, curve};
  const cmsCIExyY white{0.3127, 0.329, 1};
  const cmsCIExyYTRIPLE primaries{{0.68, 0.32, 1}, {0.265, 0.69, 1}, {0.15, 0.06, 1}};
  cmsHPROFILE profile = cmsCreateRGBProfile(&white, &primaries, curves);
  Bytes bytes(4096);
  cmsUInt32Number size = 4096;
  cmsSaveProfileToMem(profile, bytes.data(), &size);
  cmsCloseProfile(profile);
  cmsFreeToneCurve(curve);
  bytes.resize(size);
  return bytes;
}

Bytes cyan_jpeg(J_COLOR_SPACE stored_as) {
  jpeg_compress_struct jpeg;
  jpeg_error_mgr errors;
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_compress(&jpeg);
  Bytes file(4096), inverted_inks{0, 255, 255, 255};
  unsigned char* start = file.data();
  unsigned long size = file.size();
  jpeg_mem_dest(&jpeg, &start, &size);
  jpeg.image_width = jpeg.image_height = 1;
  jpeg.input_components = 4;
  jpeg.in_color_space = JCS_CMYK;
  jpeg_set_defaults(&jpeg);
  jpeg_set_colorspace(&jpeg, stored_as);
  jpeg_start_compress(&jpeg, TRUE);
  JSAMPROW row = inverted_inks.data();
  jpeg_write_scanlines(&jpeg, &row, 1);
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  file.resize(size);
  return file;
}

}  // namespace

TEST_CASE("A JPEG in each EXIF orientation is oriented, and so is its reported size") {
  const Codec codec("jpeg");
  const Bytes upright{0, 50, 100, 150, 200, 250};
  const Bytes stored[] = {upright,
                          {100, 50, 0, 250, 200, 150},
                          {250, 200, 150, 100, 50, 0},
                          {150, 200, 250, 0, 50, 100},
                          {0, 150, 50, 200, 100, 250},
                          {100, 250, 50, 200, 0, 150},
                          {250, 100, 200, 50, 150, 0},
                          {150, 0, 200, 50, 250, 100}};
  for (std::uint8_t orientation = 1; orientation <= 8; ++orientation) {
    CAPTURE(int{orientation});
    const RawImage pixels = image_of(orientation < 5 ? PixelSize{3, 2} : PixelSize{2, 3}, PixelFormat::r8,
                                     stored[orientation - 1]);
    const Bytes exif{'E', 'x', 'i', 'f',  0, 0, 'M', 'M', 0, 42, 0, 0,           0, 8,
                     0,   1,   1,   0x12, 0, 3, 0,   0,   0, 1,  0, orientation, 0, 0};
    const Bytes file = with_marker(must(codec.images.encode(pixels, "jpg", {100})), 0xe1, exif);
    CHECK(must(codec.images.probe(file)).size == PixelSize{3, 2});
    CHECK(codec.decode(file).size() == PixelSize{3, 2});
    CHECK(largest_difference(samples_of(codec.decode(file)), upright) <= 2);
  }
}

TEST_CASE("Cyan is cyan, as CMYK and as YCCK") {
  for (const J_COLOR_SPACE stored_as : {JCS_CMYK, JCS_YCCK})
    CHECK(largest_difference(rgba_of(Codec("jpeg").decode(cyan_jpeg(stored_as))), {0, 255, 255, 255}) <= 2);
}

TEST_CASE("Display P3 is converted to sRGB, and a corrupt profile is ignored with a warning") {
  const Codec codec("jpeg");
  const Bytes plain =
      must(codec.images.encode(image_of({1, 1}, PixelFormat::rgb8, {200, 100, 50}), "jpg", {100}));
  const Bytes tagged = with_profile(plain, display_p3());
  // By the matrix from linear P3 to linear sRGB.
  CHECK(largest_difference(samples_of(codec.decode(tagged)), {215, 93, 31}) <= 2);
  CHECK(codec.decode(tagged, {.ignore_profile = true}) == codec.decode(plain));
  CHECK(codec.warnings.empty());
  CHECK(codec.decode(with_profile(plain, Bytes(200, 1))) == codec.decode(plain));
  CHECK_THAT(codec.warnings.at(0), contains("profile"));
}

TEST_CASE("JPEG composites transparency over white, and says so") {
  const Codec codec("jpeg");
  const Bytes file = must(codec.images.encode(image_of({1, 1}, PixelFormat::rgba8, {0, 0, 255, 51}), "jpeg"));
  CHECK(largest_difference(samples_of(codec.decode(file)), {204, 204, 255}) <= 2);
  CHECK_THAT(codec.warnings.at(0), contains("transparency"));
}

TEST_CASE("A progressive JPEG is read whole or not at all, and quality sets the size") {
  const Codec codec("jpeg");
  codec.check_reads_magick("-interlace JPEG", "jpg", 0);
  const Bytes file = codec.magick("rose: -interlace JPEG jpg:");
  CHECK_THAT(refusal(codec.images.decode(ByteView(file).first(file.size() / 2))).message,
             contains("cut short"));
  const RawImage rose = codec.decode(file);
  CHECK(must(codec.images.encode(rose, "jpg", {20})).size() <
        must(codec.images.encode(rose, "jpg")).size() / 2);
  CHECK(refusal(codec.images.encode(rose, "jpg", {101})).code == ErrorCode::invalid_argument);
}

TEST_CASE("A JPEG may lack its end marker, but no scan and no part of one") {
  const Codec codec("jpeg");
  const Bytes file = codec.magick(std::string("rose: -interlace ") + GENERATE("JPEG", "None") + " jpg:");
  const ByteView whole(file);
  CHECK(codec.decode(whole.first(file.size() - 2)) == codec.decode(file));
  const auto last_scan = std::ranges::find_end(file, Bytes{0xff, 0xda}).begin() - file.begin();
  for (const std::size_t length : {static_cast<std::size_t>(last_scan), file.size() - 20})
    CHECK_THAT(refusal(codec.images.decode(whole.first(length))).message, contains("cut short"));
}

TEST_CASE("A warning from libjpeg names the file") {
  const Codec codec("jpeg");
  Bytes file = codec.magick("rose: jpg:");
  file.insert(std::ranges::search(file, Bytes{0xff, 0xda}).begin(), {1, 2, 3});
  codec.decode(file, {.name = "rose.jpg"});
  CHECK_THAT(codec.warnings.at(0), contains("rose.jpg: Corrupt JPEG data"));
}

TEST_CASE("A file whose plugin is missing is named with its format and that plugin") {
  using namespace std::string_literals;
  const auto [start, cause] = GENERATE(table<std::string, std::string>({
      {"\0\0\0\30ftypheic\0\0\0\0mif1heic"s, "HEIC format, which needs the 'heif' plugin"},
      {"\0\0\0\30ftypmif1\0\0\0\0mif1avif"s, "AVIF format, which needs the 'avif' plugin"},
      {"\xff\x0a....", "JPEG XL format, which needs the 'jxl' plugin"},
      {"\0\0\0\14JXL \r\n"s, "JPEG XL format, which needs the 'jxl' plugin"},
      {"GIF89a", "GIF format, which needs the 'gif' plugin"},
      {"\0\0\0\20ftypisom\0\0\0\0avif"s, "it is not an image"},
  }));
  CHECK_THAT(refusal(Codec("jpeg").images.decode(bytes_of(start))).message, contains(cause));
}

}  // namespace smalti::test
