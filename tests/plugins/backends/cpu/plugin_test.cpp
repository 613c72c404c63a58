// Loads the built plugin, and drives it through the C ABI alone.
#include <dlfcn.h>
#include <smalti/sdk/backend.h>
#include <smalti/sdk/plugin.h>

#include <map>

#include "support/catch.hpp"

namespace {

class LoadedBackend {
 public:
  LoadedBackend() {
    void* library = dlopen(PLUGIN, RTLD_NOW | RTLD_LOCAL);
    REQUIRE(library != nullptr);
    const auto entry =
        reinterpret_cast<decltype(&smalti_plugin_entry)>(dlsym(library, "smalti_plugin_entry"));
    table = static_cast<const smalti_backend*>(entry(SMALTI_INTERFACE_BACKEND));
    const smalti_backend_options options{sizeof options};
    REQUIRE(table->create(&host, &options, &instance, &error) == SMALTI_OK);
  }
  ~LoadedBackend() { table->destroy(instance); }

  /// A frame of whole-pixel rectangles over black, all damaged.
  smalti_frame frame_of(uint32_t width, uint32_t height,
                        const std::vector<std::pair<smalti_pixel_rect, smalti_color>>& rects) {
    for (const auto& [bounds, color] : rects)
      items.push_back({{.transform = SMALTI_NONE, .color = color}, bounds});
    damage = {0, 0, static_cast<int32_t>(width), static_cast<int32_t>(height)};
    return {sizeof(smalti_frame),
            width,
            height,
            {0, 0, 0, 255},
            items.data(),
            static_cast<uint32_t>(items.size()),
            1,
            &damage};
  }

  smalti_status draw(const smalti_frame& frame, uint8_t* pixels, ptrdiff_t stride,
                     smalti_channel_order order = SMALTI_ORDER_RGBA) {
    const smalti_target target{sizeof target, order, pixels, stride};
    return table->draw(instance, &frame, &target, &error);
  }

  const smalti_host host{.struct_size = sizeof(smalti_host),
                         .worker_count = 1,
                         .parallel_for =
                             [](void*, uint32_t count, smalti_task task, void* context) {
                               for (uint32_t i = 0; i < count; ++i) task(context, i, 0);
                             },
                         .limit = [](void*, const char*, uint64_t fallback) { return fallback; }};
  const smalti_backend* table = nullptr;
  void* instance = nullptr;
  smalti_error error{};
  std::vector<smalti_item> items;
  smalti_pixel_rect damage{};
};

}  // namespace

TEST_CASE_METHOD(LoadedBackend, "it paints into a buffer of any stride and either order, and nowhere else") {
  const smalti_frame frame = frame_of(1, 2, {{{0, 0, 1, 1}, {1, 2, 3, 255}}});
  std::vector<uint8_t> bytes(11, 9);
  REQUIRE(draw(frame, bytes.data() + 1, 5) == SMALTI_OK);
  CHECK(bytes == std::vector<uint8_t>{9, 1, 2, 3, 255, 9, 0, 0, 0, 255, 9});
  REQUIRE(draw(frame, bytes.data() + 6, -5, SMALTI_ORDER_BGRA) == SMALTI_OK);
  CHECK(bytes == std::vector<uint8_t>{9, 0, 0, 0, 255, 9, 3, 2, 1, 255, 9});
}

TEST_CASE_METHOD(LoadedBackend, "it makes the move, and then repaints only the damage") {
  smalti_frame frame = frame_of(1, 4, {});
  frame.move = {{0, 1, 1, 3}, {0, 1}};
  damage = {0, 0, 1, 1};
  std::vector<uint32_t> pixels{1, 2, 3, 4};
  REQUIRE(draw(frame, reinterpret_cast<uint8_t*>(pixels.data()), 4) == SMALTI_OK);
  CHECK(pixels == std::vector<uint32_t>{0xff000000, 1, 2, 4});
}

TEST_CASE_METHOD(LoadedBackend, "what an opaque item hides is not painted") {
  const smalti_frame frame =
      frame_of(600, 300, {{{0, 0, 600, 300}, {9, 9, 9, 9}}, {{0, 0, 600, 200}, {1, 2, 3, 255}}});
  std::vector<uint8_t> bytes(size_t{600} * 300 * 4);
  REQUIRE(draw(frame, bytes.data(), ptrdiff_t{600} * 4) == SMALTI_OK);
  std::map<std::string, uint64_t> counters;
  table->counters(
      instance,
      [](void* map, const char* name, uint64_t value) {
        (*static_cast<decltype(counters)*>(map))[name] = value;
      },
      &counters);
  CHECK(counters.at("item_pixels") == 600 * 300);
}

TEST_CASE_METHOD(LoadedBackend, "a target with no pixels is refused with the reason") {
  CHECK(draw(frame_of(1, 1, {}), nullptr, 4) == SMALTI_ERROR_UNSUPPORTED);
  CHECK_THAT(error.message, contains("no pixels"));
}
