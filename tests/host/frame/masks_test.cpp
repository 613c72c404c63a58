#include <smalti/sdk/backend.hpp>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

constexpr Rect mask_rect{0, 0, 100, 100};

DisplayList masked_black(std::vector<MaskLayer> layers, const Transform& transform = {}) {
  DisplayList list;
  list.push_transform(transform, {50, 50}).push(Clip(MaskClip{mask_rect, {}, std::move(layers)}));
  return list.rect(mask_rect.outset(50), black).pop().pop();
}

int mask_level(const DisplayList& list, int x, int y) {
  return pixel_at(picture_of(list, {100, 100}, 1, transparent), x, y)[3];
}

/// A backend of the first release's time, which counts its frames.
struct BackendWithoutFeatures {
  static inline int frames = 0;

  BackendWithoutFeatures(const smalti_host&, const smalti_backend_options&) {}
  static void draw(const smalti_frame&, const smalti_target&) { ++frames; }
};

}  // namespace

TEST_CASE("each mask operator gives its formula, also where one layer or neither lies") {
  using enum MaskComposite;
  // With d = 0.8 in the top half and s = 0.4 in the left: where both lie, only s, and only d.
  const auto [composite, both, only_source, only_destination] =
      GENERATE(table<MaskComposite, int, int, int>({{add, 224, 102, 204},
                                                    {subtract, 20, 102, 0},
                                                    {intersect, 82, 0, 0},
                                                    {exclude, 143, 102, 204},
                                                    {destination_out, 122, 0, 204},
                                                    {plus_lighter, 255, 102, 204},
                                                    {source, 102, 102, 0},
                                                    {destination, 204, 0, 204},
                                                    {clear, 0, 0, 0}}));
  const MaskLayer top{black.with_alpha(0.8F), RoundedRect{{0, 0, 100, 50}}};
  MaskLayer left{black.with_alpha(0.4F), RoundedRect{{0, 0, 50, 100}}, MaskMode::alpha, composite};
  const DisplayList list = masked_black({top, left});
  CHECK(mask_level(list, 25, 25) == both);
  CHECK(mask_level(list, 25, 75) == only_source);
  CHECK(mask_level(list, 75, 25) == only_destination);
  CHECK(mask_level(list, 75, 75) == 0);

  CHECK(mask_level(masked_black({left}), 25, 25) == only_source);
  left.paint = transparent;
  CHECK(mask_level(masked_black({top, left}), 25, 25) == only_destination);
}

TEST_CASE("a luminance mask weighs the channels, and multiplies by alpha") {
  const auto level_of = [](Color color) {
    return mask_level(masked_black({{color, {}, MaskMode::luminance}}), 50, 50);
  };
  CHECK(level_of(red) == 54);
  CHECK(level_of(green) == 182);
  CHECK(level_of(blue) == 18);
  CHECK(level_of(white.with_alpha(0.4F)) == 102);
}

TEST_CASE("a mask that leaves a ring has the ring's area under any transform, and no fringe") {
  const Transform transform = Transform::rotate(GENERATE(0, 30)) * Transform::scale(0.5, 0.5);
  const MaskLayer whole{black}, hole{black, RoundedRect{mask_rect.outset(-10)}, {}, MaskComposite::exclude};
  CHECK(painted_area(masked_black({whole, hole}, transform), {100, 100}, 3) ==
        Approx((100 * 100 - 80 * 80) * 1.5 * 1.5).epsilon(0.002));
  CHECK(painted_area(masked_black({whole, {black, {}, {}, MaskComposite::exclude}}, transform)) == 0);
}

TEST_CASE("a mask layer ends both at its lone tile and at its rounded clip") {
  const Paint left_half(Gradient{LinearGradient{}, {{0, black}}}, {{0, 0, 50, 100}});
  CHECK(painted_area(masked_black({{left_half, RoundedRect{mask_rect, Radii::all(50)}}})) ==
        Approx(3.14159 * 50 * 50 / 2).epsilon(0.002));
}

TEST_CASE("a backend that does not know mask compositing is never sent it") {
  // The first release's table ends before `known_features`, so what lies there must not be read.
  static smalti_backend table;
  table = *static_cast<const smalti_backend*>(sdk::backend<BackendWithoutFeatures>().table);
  if (GENERATE(false, true)) {
    table.struct_size = offsetof(smalti_backend, known_features);
    table.known_features = SMALTI_FEATURE_MASK_COMPOSITING;
  }
  const Engine engine =
      must(Engine::create({.app_plugins = {{{.id = "old"}, {{SMALTI_INTERFACE_BACKEND, &table}}}}}));
  const auto render = [&](const MaskLayer& layer) {
    return engine.render(masked_black({{black}, layer}), {.size = {100, 100}}, "old");
  };
  BackendWithoutFeatures::frames = 0;
  for (const MaskLayer& layer :
       {MaskLayer{red, {}, MaskMode::luminance}, MaskLayer{red, {}, {}, MaskComposite::exclude}}) {
    const Error error = refusal(render(layer));
    CHECK(error.code == ErrorCode::unsupported_format);
    CHECK_THAT(error.message, contains("the old backend: it cannot paint a mask with mask-mode"));
  }
  CHECK(BackendWithoutFeatures::frames == 0);
  must(render({red, RoundedRect{{0, 0, 9, 9}}}));
  CHECK(BackendWithoutFeatures::frames == 1);
}

}  // namespace smalti::test
