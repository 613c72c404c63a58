// Loads the built plugin that PLUGIN names, to drive it through the C ABI alone.
#pragma once

#include <dlfcn.h>
#include <smalti/sdk/partial_frames.h>
#include <smalti/sdk/plugin.h>

#include <map>
#include <string_view>

#include "support/catch.hpp"

namespace smalti::test {

class LoadedBackend {
 public:
  explicit LoadedBackend(uint64_t backend_cache = 128 << 20,
                         smalti_backend_options options = {sizeof(smalti_backend_options)})
      : backend_cache_(backend_cache) {
    void* library = dlopen(PLUGIN, RTLD_NOW | RTLD_LOCAL);
    REQUIRE(library != nullptr);
    const auto entry =
        reinterpret_cast<decltype(&smalti_plugin_entry)>(dlsym(library, "smalti_plugin_entry"));
    table = static_cast<const smalti_backend*>(entry(SMALTI_INTERFACE_BACKEND));
    REQUIRE(table->create(&host_, &options, &instance, &error) == SMALTI_OK);
  }
  LoadedBackend(const LoadedBackend&) = delete;
  LoadedBackend& operator=(const LoadedBackend&) = delete;
  ~LoadedBackend() { table->destroy(instance); }

  smalti_status draw(const smalti_frame& frame, uint8_t* pixels, ptrdiff_t stride,
                     smalti_channel_order order = SMALTI_ORDER_RGBA) {
    const smalti_target target{sizeof target, order, pixels, stride};
    return table->draw(instance, &frame, &target, &error);
  }

  uint64_t counter(const std::string& name) const {
    std::map<std::string, uint64_t> counters;
    table->counters(
        instance,
        [](void* map, const char* key, uint64_t value) {
          (*static_cast<decltype(counters)*>(map))[key] = value;
        },
        &counters);
    return counters.at(name);
  }

  bool accepts_partial(const smalti_frame& frame, const smalti_target& target) const {
    return partial_frames().accepts(instance, &frame, &target) != 0;
  }
  bool pin(uint64_t key) const { return partial_frames().pin_surface(instance, key) != 0; }

  const smalti_backend* table = nullptr;
  void* instance = nullptr;
  smalti_error error{};

 private:
  const smalti_partial_frames& partial_frames() const {
    const void* extension = table->get_extension(instance, SMALTI_EXTENSION_PARTIAL_FRAMES);
    REQUIRE(extension != nullptr);
    return *static_cast<const smalti_partial_frames*>(extension);
  }

  uint64_t backend_cache_;
  const smalti_host host_{
      .struct_size = sizeof(smalti_host),
      .worker_count = 1,
      .self = &backend_cache_,
      .log = [](void*, smalti_log_level, const char*) {},
      .parallel_for =
          [](void*, uint32_t count, smalti_task task, void* context) {
            for (uint32_t i = 0; i < count; ++i) task(context, i, 0);
          },
      .limit =
          [](void* self, const char* name, uint64_t fallback) {
            return std::string_view(name) == "backend-cache" ? *static_cast<uint64_t*>(self) : fallback;
          }};
};

}  // namespace smalti::test
