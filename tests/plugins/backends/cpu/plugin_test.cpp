#include "../loaded_backend.hpp"

namespace {

class RectBackend : public smalti::test::LoadedBackend {
 public:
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

  std::vector<smalti_item> items;
  smalti_pixel_rect damage{};
};

}  // namespace

TEST_CASE_METHOD(RectBackend, "it paints into a buffer of any stride and either order, and nowhere else") {
  const smalti_frame frame = frame_of(1, 2, {{{0, 0, 1, 1}, {1, 2, 3, 255}}});
  std::vector<uint8_t> bytes(11, 9);
  REQUIRE(draw(frame, bytes.data() + 1, 5) == SMALTI_OK);
  CHECK(bytes == std::vector<uint8_t>{9, 1, 2, 3, 255, 9, 0, 0, 0, 255, 9});
  REQUIRE(draw(frame, bytes.data() + 6, -5, SMALTI_ORDER_BGRA) == SMALTI_OK);
  CHECK(bytes == std::vector<uint8_t>{9, 0, 0, 0, 255, 9, 3, 2, 1, 255, 9});
}

TEST_CASE_METHOD(RectBackend, "it performs the scroll blit, and then repaints only the damage") {
  smalti_frame frame = frame_of(1, 4, {});
  frame.move = {{0, 1, 1, 3}, {0, 1}};
  damage = {0, 0, 1, 1};
  std::vector<uint32_t> pixels{1, 2, 3, 4};
  REQUIRE(draw(frame, reinterpret_cast<uint8_t*>(pixels.data()), 4) == SMALTI_OK);
  CHECK(pixels == std::vector<uint32_t>{0xff000000, 1, 2, 4});
}

TEST_CASE_METHOD(RectBackend, "occlusion culling skips what an opaque item hides") {
  const smalti_frame frame =
      frame_of(600, 300, {{{0, 0, 600, 300}, {9, 9, 9, 9}}, {{0, 0, 600, 200}, {1, 2, 3, 255}}});
  std::vector<uint8_t> bytes(size_t{600} * 300 * 4);
  REQUIRE(draw(frame, bytes.data(), ptrdiff_t{600} * 4) == SMALTI_OK);
  CHECK(counter("item_pixels") == 600 * 300);
}

TEST_CASE_METHOD(RectBackend, "a target with no pixels is refused with the reason") {
  CHECK(draw(frame_of(1, 1, {}), nullptr, 4) == SMALTI_ERROR_UNSUPPORTED);
  CHECK_THAT(error.message, contains("no pixels"));
}
