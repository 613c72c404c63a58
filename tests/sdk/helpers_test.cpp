// The SDK's helpers for backends.
#include <smalti/sdk/blur.hpp>
#include <smalti/sdk/flattener.hpp>
#include <smalti/sdk/glyphs.hpp>
#include <smalti/sdk/surfaces.hpp>

#include "support/catch.hpp"

namespace smalti::test {

TEST_CASE("The flattener closes each contour, and culls a curve outside the viewport to its chord") {
  sdk::OutlineBuffer outline;
  outline.move({0, 0});
  outline.quad({8, 16}, {16, 0});
  outline.move({50, 0});
  outline.quad({58, 16}, {66, 0});
  sdk::Flattener flattener;
  // One line would be 8 pixels off this parabola, and two are 2 off.
  flattener.flatten(outline.view(), sdk::identity, {0, 0, 20, 20}, 3);
  CHECK(std::ranges::equal(flattener.contour_ends(), std::array{4U, 7U}));
  const std::array<smalti_point, 7> expected{{{0, 0}, {8, 8}, {16, 0}, {0, 0}, {50, 0}, {66, 0}, {50, 0}}};
  CHECK(std::ranges::equal(flattener.points(), expected,
                           [](smalti_point a, smalti_point b) { return sdk::dot(a - b, a - b) < 1e-8F; }));
  flattener.flatten({}, sdk::identity, {0, 0, 20, 20}, 3);
  CHECK(flattener.points().empty());
}

TEST_CASE("A backdrop's input starts at its backdrop root, which a clip layer is not") {
  const auto item = [](smalti_paint_kind kind, uint32_t paint) {
    return smalti_item{{.paint_kind = kind, .paint = paint}};
  };
  const std::array items{item(SMALTI_PAINT_COLOR, 0), item(SMALTI_PAINT_LAYER, 0),
                         item(SMALTI_PAINT_LAYER, 1), item(SMALTI_PAINT_BACKDROP, 0),
                         item(SMALTI_PAINT_BACKDROP, 1)};
  const smalti_layer layers[] = {{SMALTI_LAYER_ISOLATED, 3}, {SMALTI_LAYER_CLIP, 2}};
  const smalti_backdrop backdrops[] = {{0}, {1}};
  const smalti_frame frame{
      .background = {1, 2, 3, 4}, .items = items.data(), .layers = layers, .backdrops = backdrops};
  const auto input = [&frame](uint32_t index) {
    const sdk::ItemRun run = sdk::surface_input(frame, index);
    return std::array<uint32_t, 3>{run.first, run.end, run.background.a};
  };
  CHECK(input(1) == std::array<uint32_t, 3>{2, 5, 0});
  CHECK(input(3) == std::array<uint32_t, 3>{2, 3, 0});
  CHECK(input(4) == std::array<uint32_t, 3>{0, 4, 4});
}

TEST_CASE("A large colour glyph is rasterised at a capped size, and upscaled") {
  const smalti_glyph_source source{.has_color = 1};
  // The placer adds 4 pixels, so the ink bounds are 2048 wide.
  const smalti_glyph_run run{.source = &source, .size = 2000, .reach = {0, -100, 2044, 0}};
  const sdk::GlyphPlacer placer({.glyph_runs = &run}, {.transform = SMALTI_NONE});
  const sdk::LargeGlyphs large(placer, source);
  CHECK(large.is_large());
  CHECK(large.to_bitmap().a == 1000);
  CHECK(bool(large.upscaled({1, -50, 1000, 0}) == smalti_pixel_rect{2, -100, 2000, 0}));
  CHECK(bool(sdk::transformed(large.to_texels({1, -50, 1000, 0}), {2, -100}) == smalti_point{0, 0}));
}

TEST_CASE("Box blurs have the width that Filter Effects gives") {
  CHECK(sdk::box_blur_width(2) == 4);
  CHECK(sdk::box_blur_width(200) == 376);
}

}  // namespace smalti::test
