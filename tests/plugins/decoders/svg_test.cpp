#include "harness.hpp"

namespace smalti::test {
namespace {

Bytes svg(const std::string& attributes, const std::string& content = "") {
  return bytes_of(R"(<svg xmlns="http://www.w3.org/2000/svg" )" + attributes + ">" + content + "</svg>");
}

}  // namespace

TEST_CASE("An SVG stays scalable, and any part of it is sharp at any size") {
  const ImageRef image = must(Codec("svg").images.decode(
      svg(R"(width="2" height="1")", R"(<rect x="1.25" width="0.25" height="1" fill="#f80"/>)")));
  REQUIRE(image.kind() == ImageRef::Kind::scalable);
  RawImage pixels = must(RawImage::allocate({4, 1}));
  must(image.scalable()->rasterize({1, 0, 1, 1}, pixels));
  CHECK(samples_of(pixels) == joined({Bytes(4), {255, 136, 0, 255}, Bytes(8)}));
}

TEST_CASE("An SVG's size comes from its attributes, then its view box") {
  const Codec codec("svg");
  const auto size = [&](const char* attributes) { return must(codec.images.probe(svg(attributes))).size; };
  CHECK(size(R"(width="1in" height="10")") == PixelSize{96, 10});
  CHECK(size(R"(viewBox="0 0 40 20")") == PixelSize{40, 20});
  CHECK(size(R"(width="100" viewBox="0 0 40 20")") == PixelSize{100, 50});
  CHECK(size("") == PixelSize{300, 150});
  CHECK(refusal(codec.images.decode(bytes_of("<svg><rect"))).code == ErrorCode::corrupt_data);
}

TEST_CASE("An SVG reads no other file") {
  const Codec codec("svg");
  const std::string file = codec.work.write("red.png", codec.magick("xc:red png:")).string();
  const auto showing = [&](const std::string& url) {
    const auto page = codec.work.write(
        "page.svg", svg(R"(width="1" height="1")", R"(<image width="1" height="1" href=")" + url + R"("/>)"));
    RawImage pixel = must(RawImage::allocate({1, 1}));
    must(must(codec.images.load(page)).scalable()->rasterize({0, 0, 1, 1}, pixel));
    return samples_of(pixel);
  };
  CHECK(showing("data:image/png;base64," + codec.work.run("base64 -w0 red.png").output) ==
        Bytes{255, 0, 0, 255});
  for (const std::string& url : {std::string("red.png"), file, "file://" + file})
    CHECK(showing(url) == Bytes(4));
}

}  // namespace smalti::test
