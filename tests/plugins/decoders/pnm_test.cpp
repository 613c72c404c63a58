#include "harness.hpp"

namespace smalti::test {

TEST_CASE("Every kind of Netpbm file is read") {
  const Codec codec("pnm");
  const auto read = [&](const char* text) { return samples_of(codec.decode(bytes_of(text))); };
  CHECK(read("P1 # a comment\n3 1\n10 1") == Bytes{0, 255, 0});
  CHECK(read("P2\r\n2#\n1 10 5 10") == Bytes{128, 255});
  CHECK(read("P3 1 1 255 1 2 3") == Bytes{1, 2, 3});
  CHECK(read("P4 2 2\n\x80\x40") == Bytes{0, 255, 255, 0});
  CHECK(read("P5 2 1 255\n\n ") == Bytes{10, 32});
  CHECK(read("P6 1 1 255\r\nabc") == Bytes{'a', 'b', 'c'});
  CHECK(read("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 3\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\1\2") ==
        Bytes{85, 170});
  CHECK(samples_of<float>(codec.decode(joined({bytes_of("Pf 1 2 1.0\n"), {0x3f, 0, 0, 0, 0x40, 0, 0, 0}}))) ==
        std::vector<float>{2, 2, 2, 0.5, 0.5, 0.5});
}

TEST_CASE("A bad Netpbm header names its fault") {
  const Codec codec("pnm");
  CHECK_THAT(refusal(codec.images.decode(bytes_of("P5 -1 1 255 x"))).message, contains("width"));
  CHECK_THAT(refusal(codec.images.decode(bytes_of("P5 1 1 0 x"))).message, contains("maximum value"));
  CHECK(refusal(codec.images.decode(bytes_of("P5 0 1 255 x"))).code == ErrorCode::bad_dimensions);
}

TEST_CASE("The extension picks the kind of Netpbm file to write") {
  const Codec codec("pnm");
  const RawImage image = image_of({2, 1}, PixelFormat::r8, {'a', 200});
  CHECK(must(codec.images.encode(image, "pbm")) == bytes_of("P4\n2 1\n\x80"));
  CHECK(must(codec.images.encode(image, ".PGM")) == bytes_of("P5\n2 1\n255\na\xc8"));
  CHECK(must(codec.images.encode(image, "ppm")) == bytes_of("P6\n2 1\n255\naaa\xc8\xc8\xc8"));
}

}  // namespace smalti::test
