// Partial frames and cached surfaces, with frames built by hand. Each backend's test program includes it.
#include <smalti/sdk/pixel_rect.hpp>

#include "loaded_backend.hpp"

namespace smalti::test {
namespace {

enum class Costly { blur, drop_shadow, projection, backdrop, color_matrix };

/// A frame of 128x64 cards side by side over white. Each card is one surface, made from a red rectangle.
class CardFrame {
 public:
  static constexpr int width = 512, height = 64;
  using Pixels = std::vector<uint32_t>;

  /// Without `input`, the rectangle is left out, as it may be for a pinned surface.
  CardFrame& card(Costly kind, int left, uint64_t key, bool input = true) {
    const smalti_pixel_rect area{left, 0, left + 128, height};
    const smalti_item red{{.transform = SMALTI_NONE, .color = {255, 0, 0, 255}},
                          {left + 20, 20, left + 60, 44}};
    const auto index = static_cast<uint32_t>(keys_.size());
    const smalti_paint_kind paint = kind == Costly::backdrop ? SMALTI_PAINT_BACKDROP : SMALTI_PAINT_LAYER;
    const smalti_range filter{kind == Costly::drop_shadow ? 1U : kind == Costly::color_matrix ? 2U : 0U, 1};
    smalti_layer layer{SMALTI_LAYER_ISOLATED, input ? 1U : 0U, area, filter};
    if (kind == Costly::projection) {
      layer = {SMALTI_LAYER_PROJECTED,
               layer.item_count,
               area,
               {},
               SMALTI_BLEND_NORMAL,
               {0.5F, 0, static_cast<float>(left), 0, 1, 0, 0, 0, 1}};
    }
    keys_.push_back(key);
    layers_.push_back(layer);
    backdrops_.push_back({0, area, filter});
    if (input && kind == Costly::backdrop) items_.push_back(red);
    items_.push_back({{.origin = {left, 0},
                       .paint_kind = paint,
                       .transform = SMALTI_NONE,
                       .paint = index,
                       .color = {255, 255, 255, 255}},
                      area});
    if (input && kind != Costly::backdrop) items_.push_back(red);
    return *this;
  }

  smalti_frame view() const {
    return {.struct_size = struct_size,
            .width = width,
            .height = height,
            .background = {255, 255, 255, 255},
            .items = items_.data(),
            .item_count = static_cast<uint32_t>(items_.size()),
            .damage_count = 1,
            .damage = &damage,
            .layers = layers_.data(),
            .backdrops = backdrops_.data(),
            .filters = filters_,
            .filter_values = swap_red_and_blue_,
            .layer_keys = keys_.data(),
            .backdrop_keys = keys_.data()};
  }

  /// What is not painted stays 0.
  Pixels drawn_by(LoadedBackend& backend) const {
    Pixels pixels(size_t{width} * height);
    REQUIRE(backend.draw(view(), reinterpret_cast<uint8_t*>(pixels.data()), ptrdiff_t{4} * width) ==
            SMALTI_OK);
    return pixels;
  }

  smalti_pixel_rect damage{0, 0, width, height};
  uint32_t struct_size = sizeof(smalti_frame);

 private:
  static constexpr smalti_filter filters_[] = {{SMALTI_FILTER_BLUR, {3, 3}},
                                               {SMALTI_FILTER_DROP_SHADOW, {2, 2}, {6, 4}, {0, 0, 255, 255}},
                                               {SMALTI_FILTER_MATRIX}};
  static constexpr float swap_red_and_blue_[] = {0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0};
  std::vector<smalti_item> items_;
  std::vector<smalti_layer> layers_;
  std::vector<smalti_backdrop> backdrops_;
  std::vector<uint64_t> keys_;
};

/// Painted, and reused.
std::pair<int, int> surface_counts(const LoadedBackend& backend) {
  return {backend.counter("surfaces_painted"), backend.counter("surfaces_reused")};
}

}  // namespace

TEST_CASE("A pinned surface is composited at a new place without its input, and only in the damage") {
  const Costly kind = GENERATE(Costly::blur, Costly::drop_shadow, Costly::projection, Costly::backdrop);
  LoadedBackend backend;
  CardFrame uncached = CardFrame().card(kind, 131, 0), partial = CardFrame().card(kind, 131, 7, false);
  uncached.damage = partial.damage = {140, 10, 220, 40};
  const CardFrame::Pixels expected = uncached.drawn_by(backend);
  REQUIRE(expected[32 * CardFrame::width + 176] == 0xff0000ff);
  CHECK(std::ranges::count(expected, 0U) == CardFrame::width * CardFrame::height - 80 * 30);
  CHECK_FALSE(backend.pin(0));
  CHECK_FALSE(backend.pin(7));

  CardFrame().card(kind, 0, 7).drawn_by(backend);
  CHECK(surface_counts(backend) == std::pair(1, 0));
  uint8_t pixel = 0;
  REQUIRE(backend.accepts_partial(partial.view(), {.struct_size = sizeof(smalti_target), .pixels = &pixel}));
  REQUIRE(backend.pin(7));
  CHECK(bool(partial.drawn_by(backend) == expected));
  CHECK(surface_counts(backend) == std::pair(0, 1));
}

TEST_CASE("Keys beyond a frame's struct_size are not read") {
  LoadedBackend backend;
  CardFrame frame = CardFrame().card(Costly::blur, 0, 7);
  frame.struct_size = offsetof(smalti_frame, layer_keys);
  frame.drawn_by(backend);
  CHECK_FALSE(backend.pin(7));
}

TEST_CASE("A layer with only a colour filter is not cached, because a partial frame may lack its items") {
  LoadedBackend backend;
  CardFrame frame = CardFrame().card(Costly::color_matrix, 0, 7);
  frame.damage = {58, 30, 62, 31};
  const CardFrame::Pixels pixels = frame.drawn_by(backend);
  CHECK(pixels[30 * CardFrame::width + 59] == 0xffff0000);
  CHECK(pixels[30 * CardFrame::width + 60] == 0xffffffff);
  CHECK_FALSE(backend.pin(7));
}

TEST_CASE("An animated surface replaces its last frame, and leaves still ones in the cache") {
  LoadedBackend backend;
  CardFrame().card(Costly::blur, 0, 1).card(Costly::blur, 128, 100).drawn_by(backend);
  for (uint64_t key = 101; key <= 103; ++key) CardFrame().card(Costly::blur, 128, key).drawn_by(backend);
  CHECK(backend.pin(1));
  CHECK_FALSE(backend.pin(100));
  CHECK_FALSE(backend.pin(102));
  CHECK(backend.pin(103));
}

TEST_CASE("The least recently used surface is evicted, but a pinned one lasts through the draw") {
  LoadedBackend backend(400'000);  // Half of it holds fewer than seven cards of 32 KiB.
  const CardFrame::Pixels expected = CardFrame().card(Costly::blur, 0, 1).drawn_by(backend);
  for (uint64_t key = 2; key < 12; ++key) {
    REQUIRE(backend.pin(1));
    const int left = key % 2 == 0 ? 128 : 384;
    const CardFrame::Pixels pixels =
        CardFrame().card(Costly::blur, left, key).card(Costly::blur, 0, 1, false).drawn_by(backend);
    CHECK(surface_counts(backend) == std::pair(1, 1));
    CHECK(pixels[32 * CardFrame::width + 20] == expected[32 * CardFrame::width + 20]);
  }
  CHECK_FALSE(backend.pin(2));
  CHECK(backend.pin(11));
}

TEST_CASE("With no budget no surface is kept") {
  LoadedBackend backend(0);
  CardFrame().card(Costly::blur, 0, 1).drawn_by(backend);
  CHECK_FALSE(backend.pin(1));
}

TEST_CASE("One key for surfaces of two sizes is refused with the reason") {
  LoadedBackend backend;
  const CardFrame frame = CardFrame().card(Costly::backdrop, 0, 7);
  CardFrame::Pixels pixels = frame.drawn_by(backend);
  smalti_frame view = frame.view();
  const smalti_backdrop wider{0, {0, 0, 256, 64}, {0, 1}};
  view.backdrops = &wider;
  CHECK(backend.draw(view, reinterpret_cast<uint8_t*>(pixels.data()), ptrdiff_t{4} * CardFrame::width) ==
        SMALTI_ERROR_INVALID_ARGUMENT);
  CHECK_THAT(backend.error.message, contains("different sizes share the key 7"));
}

}  // namespace smalti::test
