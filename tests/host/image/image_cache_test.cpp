#include "support/images.hpp"

#include <smalti/image_cache.hpp>

namespace smalti::test {

TEST_CASE("Paths, file: URLs and data: URLs all find their picture") {
  const Workspace work;
  work.write("art/a b.pgm", bytes_of("P2 1 1 255 77"));
  work.write("art/100%25.pgm", bytes_of("P2 1 1 255 77"));
  const ImageCache cache(must(Engine::create()), work / "art");
  for (const std::string& url : std::vector<std::string>{
           "a b.pgm", "../art/a%20b.pgm?v=2", "100%25.pgm", "file://" + (work / "art/a%20b.pgm").string(),
           "data:,P2%201%201%20255%2077", "DATA:image/x-portable-graymap;base64,UDIgMSAx\nIDI1NSA3Nw=="}) {
    CAPTURE(url);
    CHECK(samples_of(*must(cache.get(url)).raster()) == Bytes{77});
  }
  CHECK_THAT(refusal(cache.get("missing.png")).message, contains("art/missing.png"));
  CHECK_THAT(refusal(cache.get("https://example.invalid/a.png")).message,
             contains("never opens a network connection"));
  CHECK_THAT(refusal(cache.get("data:;base64,UD*I")).message, contains("character 3"));
}

TEST_CASE("An image is loaded once, within the budget and the root") {
  const Workspace work;
  work.write("root/a.pgm", bytes_of("P2 1 1 255 1"));
  work.write("b.pgm", bytes_of("P2 1 1 255 2"));
  const std::uint64_t budget = GENERATE(0, 10'000);
  const ImageCache cache(must(Engine::create({.limits = {.image_cache = budget}, .root = work / "root"})),
                         work / "root");
  const ImageRef first = must(cache.get("a.pgm"));
  CHECK((must(cache.get("a.pgm")).raster() == first.raster()) == (budget > 0));
  CHECK(refusal(cache.get("../b.pgm")).code == ErrorCode::access_denied);
  CHECK_FALSE(cache.get("%2e%2e/b.pgm"));
}

TEST_CASE("The app can add images and masks, and resolve URLs itself") {
  ImageCache cache(must(Engine::create()), {}, [](std::string_view url) -> std::optional<ImageRef> {
    if (url.starts_with("app:")) return ImageRef::null({1, 2});
    return std::nullopt;
  });
  CHECK(must(cache.get_mask("app:logo")).size() == PixelSize{1, 2});
  CHECK(refusal(cache.get("other")).code == ErrorCode::not_found);
  cache.add("app:logo", ImageRef::null({3, 4}));
  must(cache.add_mask("app:logo", image_of({1, 1}, PixelFormat::r8, {60})));
  CHECK(must(cache.get("app:logo")).size() == PixelSize{3, 4});
  CHECK(rgba_of(*must(cache.get_mask("app:logo")).raster()) == Bytes{255, 255, 255, 60});
  cache.remove("app:logo");
  CHECK(must(cache.get_mask("app:logo")).size() == PixelSize{1, 2});
}

}  // namespace smalti::test
