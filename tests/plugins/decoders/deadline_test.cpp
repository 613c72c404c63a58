// Each codec is called directly, with a host whose deadline has expired.
#include <dlfcn.h>
#include <smalti/sdk/image_codec.hpp>

#include "support/images.hpp"

namespace smalti::test {

TEST_CASE("each raster decoder stops when the deadline has expired") {
  const auto [id, extension] = GENERATE(table<std::string, std::string>({{"bmp", "bmp"},
                                                                         {"gif", "gif"},
                                                                         {"jpeg", "jpg"},
                                                                         {"png", "png"},
                                                                         {"pnm", "ppm"},
                                                                         {"tga", "tga"},
                                                                         {"tiff", "tif"},
                                                                         {"webp", "webp"}}));
  CAPTURE(id);
  const RawImage picture = image_of({16, 16}, PixelFormat::rgb8, Bytes(std::size_t{16} * 16 * 3, 99));
  const Bytes file = must(must(Engine::create()).images().encode(picture, extension));
  const std::string path = PLUGINS "/smalti-" + id + ".so";
  const auto entry = reinterpret_cast<decltype(&smalti_plugin_entry)>(
      dlsym(dlopen(path.c_str(), RTLD_NOW), "smalti_plugin_entry"));
  REQUIRE(entry != nullptr);
  const auto& decoder = *static_cast<const smalti_image_decoder*>(entry(SMALTI_INTERFACE_IMAGE_DECODER));

  smalti_deadline_state state = SMALTI_DEADLINE_PENDING;
  const smalti_host host{.struct_size = sizeof host,
                         .worker_count = 1,
                         .self = &state,
                         .log = [](void*, smalti_log_level, const char*) {},
                         .limit = [](void*, const char*, std::uint64_t fallback) { return fallback; },
                         .deadline = [](void* self) { return *static_cast<smalti_deadline_state*>(self); }};
  const auto decode = [&](smalti_deadline_state while_reading) {
    void* reader = nullptr;
    smalti_image_info info{.struct_size = sizeof info};
    smalti_error error;
    state = SMALTI_DEADLINE_PENDING;
    REQUIRE(decoder.open(&host, {file.data(), file.size()}, &reader, &info, &error) == SMALTI_OK);
    state = while_reading;
    Bytes pixels(std::size_t{16} * 16 * 4);
    const smalti_pixels into{pixels.data(), 16 * sdk::pixel_bytes(info.format), 16, 16, info.format};
    std::uint32_t delay_ms = 0;
    const smalti_status status = decoder.read_frame(reader, &into, &delay_ms, &error);
    decoder.close(reader);
    return std::pair(status, int{pixels[0]});
  };
  CHECK(decode(SMALTI_DEADLINE_PENDING) == std::pair<smalti_status, int>(SMALTI_OK, 99));
  CHECK(decode(SMALTI_DEADLINE_EXPIRED).first == SMALTI_ERROR_LIMIT_EXCEEDED);
}

}  // namespace smalti::test
