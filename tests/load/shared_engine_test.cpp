#include <smalti/image_cache.hpp>
#include <smalti/or_throw.hpp>

#include <future>

#include "support/random_lists.hpp"

namespace smalti::test {
namespace {

/// Goes through the codecs, the system's fonts and the painter. Catch's assertions are not for other threads,
/// so it throws.
RawImage page_for(unsigned number, const Engine& engine, const ImageCache& images, const RawImage& photo) {
  constexpr const char* formats[] = {"png", "jpg", "webp", "gif", "tiff"};
  const Bytes file = or_throw(engine.images().encode(photo, formats[number % std::size(formats)]));
  const TextStyle style{.families = {"DejaVu Sans"},
                        .size = 12.0 + number % 3,
                        .hyphens = Hyphens::automatic,
                        .decoration = {.underline = true}};
  const FontContext fonts = number % 2 == 0 ? engine.fonts() : engine.fonts().scoped();
  DisplayList list;
  list.image({0, 0, 20, 20}, or_throw(engine.images().decode(file)));
  list.image({20, 0, 9, 9}, or_throw(images.get("photo.png")));
  list.text({0, 20},
            or_throw(fonts.layout("Typography مرحبا 直 👋 " + std::to_string(number), style, {.width = 70})));
  if (number % 4 == 0) engine.fonts().evict_unused({});
  return or_throw(engine.render(list, {{300, 100}}));
}

}  // namespace

TEST_CASE("eight threads that start one engine's plugins and share its caches paint what one paints",
          "[threads]") {
  const Workspace work;
  const RawImage photo =
      must(RawImage::copy_of(Bytes(std::size_t{40} * 40 * 3, 99), {40, 40}, PixelFormat::rgb8));
  must(shared_engine().images().save(photo, work / "photo.png"));
  const Engine engine = must(Engine::create({.threads = 3,
                                             .limits = {.bitmap_cache = 4000, .shape_cache = 2000},
                                             .isolation = GENERATE(Isolation::off, Isolation::all)}));
  const ImageCache images(engine, work.folder());

  std::vector<std::future<std::vector<RawImage>>> threads(8);
  for (unsigned i = 0; i < threads.size(); ++i) {
    threads[i] = std::async(std::launch::async, [&, i] {
      std::vector<RawImage> pages(5);
      for (unsigned page = 0; page < pages.size(); ++page)
        pages[page] = page_for(i + page, engine, images, photo);
      return pages;
    });
  }
  const ImageCache own_images(shared_engine(), work.folder());
  for (unsigned i = 0; i < threads.size(); ++i) {
    unsigned number = i;
    for (const RawImage& page : threads[i].get())
      CHECK(page == page_for(number++, shared_engine(), own_images, photo));
  }
}

}  // namespace smalti::test
