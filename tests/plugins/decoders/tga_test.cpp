#include "harness.hpp"

namespace smalti::test {

TEST_CASE("A TGA's packets may cross rows, and its origin may be in any corner") {
  const auto [descriptor, expected] = GENERATE(table<std::uint8_t, Bytes>(
      {{0x00, {7, 9, 7, 7}}, {0x10, {9, 7, 7, 7}}, {0x20, {7, 7, 7, 9}}, {0x30, {7, 7, 9, 7}}}));
  const Bytes file{0, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 8, descriptor, 0x82, 7, 0x00, 9};
  CHECK(samples_of(Codec("tga").decode(file)) == expected);
}

TEST_CASE("A TGA's fourth byte is padding only if it is all zero and no alpha bits are counted") {
  const Codec codec("tga");
  const auto alpha = [&](std::uint8_t bits, std::uint8_t stored) {
    return samples_of(
               codec.decode(Bytes{0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, bits, 1, 2, 3, stored}))
        .at(3);
  };
  CHECK(alpha(0, 0) == 255);
  CHECK(alpha(0, 9) == 9);
  CHECK(alpha(8, 0) == 0);
}

TEST_CASE("A TGA's palette may start at any index, and a pixel outside it is an error") {
  const Codec codec("tga");
  const Bytes header{0, 1, 1, 5, 0, 1, 0, 24, 0, 0, 0, 0, 1, 0, 1, 0, 8, 0, 3, 2, 1};
  CHECK(samples_of(codec.decode(joined({header, {5}}))) == Bytes{1, 2, 3});
  CHECK_THAT(refusal(codec.images.decode(joined({header, {4}}))).message, contains("palette"));
  CHECK(refusal(codec.images.decode(bytes_of("This is only some text."), {.name = "a.tga"})).code ==
        ErrorCode::unsupported_format);
}

}  // namespace smalti::test
