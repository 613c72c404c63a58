#include <smalti/sdk/image_decoder.h>

#include "contract/sizes.hpp"
#include "support/images.hpp"
#include "support/pictures.hpp"

namespace smalti::test {

TEST_CASE("A plugin that was built against the first release's headers loads and works") {
  const Engine engine = must(Engine::create({.plugin_folders = {TEST_PLUGINS}}));
  CHECK(samples_of(must(engine.images().decode_pixels(bytes_of("OLD*")))) == Bytes{42});

  DisplayList list;
  list.rect({0, 0, 2, 1}, red);
  list.rect({1, 0, 1, 1}, blue);
  const RawImage picture = must(engine.render(list, {.size = {2, 1}}, "first-release"));
  CHECK(pixel_at(picture, 0, 0) == red_pixel);
  CHECK(pixel_at(picture, 1, 0) == blue_pixel);
}

TEST_CASE("A table from a later version, which is longer, works") {
  static const struct Later {
    smalti_image_decoder known{
        .struct_size = sizeof(Later),
        .open =
            [](const smalti_host*, smalti_bytes, void**, smalti_image_info* info, smalti_error*) {
              info->width = info->height = 3;
              return smalti_status{SMALTI_OK};
            },
        .close = [](void*) {},
        .read_frame = [](auto...) { return smalti_status{SMALTI_OK}; }};
    void (*unknown)() = std::abort;
  } table;
  const AppPlugin later{{.id = "later", .signatures = {"0:21"}},
                        {{SMALTI_INTERFACE_IMAGE_DECODER, &table}, {"an-interface-to-come", &table}}};
  CHECK(must(must(Engine::create({.app_plugins = {later}})).images().probe(bytes_of("!"))).size ==
        PixelSize{3, 3});
}

TEST_CASE("A member that an older struct lacks is seen to be absent, and is copied as zero") {
  const smalti_image_info older{.struct_size = offsetof(smalti_image_info, height), .width = 7, .height = 9};
  CHECK(SMALTI_HAS(smalti_image_info, &older, width));
  CHECK_FALSE(SMALTI_HAS(smalti_image_info, &older, height));
  CHECK(sdk::resized(&older).width == 7);
  CHECK(sdk::resized(&older).height == 0);
}

}  // namespace smalti::test
