// What only the gl backend must do for partial frames. ../surface_cache_test.cpp has the rest.
#include "../loaded_backend.hpp"
#include "harness.hpp"

namespace smalti::test {
namespace {

constexpr smalti_backend_options in_app_context{
    sizeof(smalti_backend_options), [](void*, const char* name) { return AppContext::load(name); }};

}  // namespace

TEST_CASE("A scroll in a framebuffer needs the whole frame, because it is repainted") {
  const AppContext context;
  const LoadedBackend backend(1 << 20, in_app_context);
  const smalti_target target{.struct_size = sizeof target, .framebuffer = context.framebuffer};
  smalti_frame frame{sizeof frame, AppContext::side, AppContext::side};
  CHECK(backend.accepts_partial(frame, target));
  frame.move = {{0, 0, 100, 90}, {0, -10}};
  CHECK_FALSE(backend.accepts_partial(frame, target));
}

TEST_CASE("A draw fails if a pinned surface went with its context, and the next one works") {
  std::optional<AppContext> context(std::in_place);
  LoadedBackend backend(1 << 20, in_app_context);
  const smalti_item item{{.paint_kind = SMALTI_PAINT_BACKDROP, .transform = SMALTI_NONE}, {0, 0, 1, 1}};
  const smalti_backdrop backdrop{0, item.bounds};
  const uint64_t key = 7;
  const smalti_frame frame{.struct_size = sizeof frame,
                           .width = 1,
                           .height = 1,
                           .items = &item,
                           .item_count = 1,
                           .damage_count = 1,
                           .damage = &item.bounds,
                           .backdrops = &backdrop,
                           .backdrop_keys = &key};
  std::array<uint8_t, 4> pixel{};
  REQUIRE(backend.draw(frame, pixel.data(), 4) == SMALTI_OK);
  REQUIRE(backend.pin(key));
  context.emplace();
  CHECK(backend.draw(frame, pixel.data(), 4) == SMALTI_ERROR_NOT_FOUND);
  CHECK_THAT(backend.error.message, contains("a pinned surface was lost"));
  CHECK_FALSE(backend.pin(key));
  CHECK(backend.draw(frame, pixel.data(), 4) == SMALTI_OK);
}

}  // namespace smalti::test
