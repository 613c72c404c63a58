#include "harness.hpp"

namespace smalti::test {
namespace {

Bytes svg(const std::string& attributes, const std::string& content = "") {
  return bytes_of(R"(<svg xmlns="http://www.w3.org/2000/svg" )" + attributes + ">" + content + "</svg>");
}

std::string as_base64(const Codec& codec, ByteView bytes) {
  codec.work.write("bytes", bytes);
  return codec.work.run("base64 -w0 bytes").output;
}

Bytes svg_embedding(const Codec& codec, const std::string& type, ByteView image) {
  return svg(R"(width="1" height="1")", R"(<image width="1" height="1" href="data:)" + type + ";base64," +
                                            as_base64(codec, image) + R"("/>)");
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
  CHECK(size(R"(height="2em" viewBox="0 0 40 20")") == PixelSize{64, 32});
  CHECK(size(R"(width="2rem" height="3ex" style="font-size: 10px")") == PixelSize{20, 15});
  CHECK(size(R"(width="25.4mm" height="9pt")") == PixelSize{96, 12});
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

TEST_CASE("An SVG is laid out in its box by preserveAspectRatio, and stretched if it has no view box") {
  const Codec codec("svg");
  const auto alphas = [&](const std::string& attributes) {
    const ImageRef image =
        must(codec.images.decode(svg(attributes, R"(<rect width="1" height="1"/>)"))).in_viewport({3, 1});
    RawImage pixels = must(RawImage::allocate({3, 1}));
    must(image.scalable()->rasterize({0, 0, 3, 1}, pixels));
    return Bytes{pixels.row(0)[3], pixels.row(0)[7], pixels.row(0)[11]};
  };
  CHECK(alphas(R"(width="1" height="1" viewBox="0 0 1 1")") == Bytes{0, 255, 0});
  CHECK(alphas(R"(viewBox="0 0 1 1" preserveAspectRatio="xMaxYMid")") == Bytes{0, 0, 255});
  CHECK(alphas(R"(viewBox="0 0 1 1" preserveAspectRatio="none")") == Bytes{255, 255, 255});
  CHECK(alphas(R"(width="1" height="1")") == Bytes{255, 255, 255});
  CHECK(alphas("") == Bytes{255, 0, 0});
}

TEST_CASE("An SVG that overflows librsvg's stack is an error, and the next is decoded") {
  const Codec codec("svg");
  std::string chain = R"(<defs><rect id="u0" width="1" height="1"/>)";
  for (int i = 1; i <= 20'000; ++i)
    chain += "<use id='u" + std::to_string(i) + "' href='#u" + std::to_string(i - 1) + "'/>";
  const Bytes file = svg(R"(width="1" height="1")", chain + "</defs><use href='#u20000'/>");
  CHECK_THAT(refusal(codec.images.decode_pixels(file, {.name = "chain.svg"})).message,
             contains("chain.svg: "));
  CHECK(codec.decode(svg(R"(width="3" height="1")")).width() == 3);
}

TEST_CASE("An SVG's embedded images count against the limits, however they are wrapped") {
  const Codec codec("svg", {.image_pixels = 10'000});
  const std::string format = GENERATE("png", "jpeg", "gif", "webp");
  const Bytes file =
      svg_embedding(codec, "image/" + format, codec.magick("-size 101x100 xc:red " + format + ":"));
  for (const Bytes& wrapped : {file, svg_embedding(codec, "image/svg+xml", file)}) {
    const Error error = refusal(codec.images.decode(wrapped));
    CHECK(error.code == ErrorCode::limit_exceeded);
    CHECK_THAT(error.message, contains("101x100") && contains("image-pixels limit of 10000"));
  }
}

TEST_CASE("An SVG shows an embedded WebP, an image with a wrong media type, and one of over 10 MB") {
  const Codec codec("svg");
  const Bytes red{255, 0, 0, 255}, png = codec.magick("xc:red png:");
  for (const Bytes& file :
       {svg_embedding(codec, "image/webp", codec.magick("xc:red -define webp:lossless=true webp:")),
        svg_embedding(codec, "image/jpeg", png),
        svg_embedding(codec, "image/bmp", codec.magick("xc:red bmp3:")),
        svg_embedding(codec, "image/svg+xml", svg_embedding(codec, "image/png", png)),
        svg_embedding(codec, "image/png",
                      codec.magick("-size 1700x1700 xc:red -define png:compression-level=0 png24:"))})
    CHECK(samples_of(codec.decode(file)) == red);
  CHECK(codec.warnings.empty());
}

TEST_CASE("An SVG's entities are expanded, but an external one is not read") {
  const Codec codec("svg");
  const std::string cover = codec.work.write("cover", bytes_of("<rect width='1' height='1'/>")).string();
  const Bytes file =
      joined({bytes_of("<!DOCTYPE svg [<!ENTITY ink 'red'><!ENTITY cover SYSTEM '" + cover + "'>]>"),
              svg(R"(width="1" height="1")", "<rect width='1' height='1' fill='&ink;'/>&cover;")});
  const Images trusting = must(Engine::create({.isolation = Isolation::off})).images();
  CHECK(samples_of(must(trusting.decode_pixels(file))) == Bytes{255, 0, 0, 255});
}

TEST_CASE("What librsvg would lose in silence is named in one warning") {
  const auto [content, loss] = GENERATE(table<std::string, std::string>({
      {"<rect style='fill: var(--ink)'/>", "var()"},
      {"<rect fill='OKLCH(0.5 0.1 20)'/>", "oklch()"},
      {"<foreignObject/>", "<foreignObject>"},
      {"<style><![CDATA[@font-face {}]]></style>", "@font-face"},
      {"<image href='photo.png'/>", "the outside file 'photo.png'"},
      {"<image href='data:image/png;base64,AAAA'/>",
       "an embedded image that is damaged or in an unknown format"},
  }));
  const Codec codec("svg");
  must(codec.images.decode(svg("", content), {.name = "art.svg"}));
  CHECK(codec.warnings == std::vector{"art.svg: this SVG has what the svg plugin cannot draw: " + loss});
}

TEST_CASE("An SVG's text is set in the engine's fonts alone, and starts no thread in the app") {
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  const auto before = threads();
  const auto text_in = [](const Codec& codec, const std::string& family) {
    return codec.decode(
        svg(R"(width="60" height="20")", "<text y='15' font-family='" + family + "'>Wig</text>"));
  };
  const Workspace fonts;
  const FontOptions headless{.loaders = {"headless"}, .folders = {fonts.folder()}};
  const Codec bare("svg", {}, headless);
  text_in(bare, "DejaVu Serif");
  CHECK_THAT(bare.warnings.at(0), contains("no fonts"));

  std::filesystem::copy("/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf", fonts.folder());
  const Codec own("svg", {}, headless), system("svg");
  CHECK(text_in(own, "DejaVu Serif") == text_in(own, "DejaVu Sans Mono"));
  CHECK_FALSE(text_in(system, "DejaVu Serif") == text_in(system, "DejaVu Sans Mono"));
  const auto right_edge = [](const RawImage& image) {
    std::uint32_t edge = 0;
    for (std::uint32_t i = 0; i < 60 * 20; ++i)
      if (image.row(0)[4 * i + 3] > 127) edge = std::max(edge, i % 60);
    return edge;
  };
  // Three advances of 0.602 em at 16 pixels end at 28.9, and the g stops a pixel short of that.
  CHECK(right_edge(text_in(own, "serif")) == Approx(27).margin(1.5));
  CHECK(threads() <= before);
  CHECK(own.warnings.empty());
}

}  // namespace smalti::test
