#include "known_frames.hpp"

#include <smalti/sdk/pixel_rect.hpp>

namespace smalti::kit {
namespace {

constexpr smalti_pixel_rect whole{0, 0, 32, 32};
constexpr smalti_color black_paint{0, 0, 0, 255}, white_paint{255, 255, 255, 255}, red_paint{255, 0, 0, 255},
    blue_paint{0, 0, 255, 255};
constexpr Rgba black{0, 0, 0, 255}, white{255, 255, 255, 255}, red{255, 0, 0, 255}, blue{0, 0, 255, 255};

constexpr Rgba grey(int level) {
  return {level, level, level, 255};
}

smalti_item rectangle(smalti_pixel_rect bounds, smalti_color color) {
  return {{.transform = SMALTI_NONE, .color = color}, bounds};
}

/// The first shape of its kind, in black.
smalti_item shaped(smalti_shape_kind kind, smalti_figure_flags flags = 0, uint32_t transform = SMALTI_NONE) {
  return {{.shape_kind = kind, .flags = flags, .transform = transform, .color = black_paint}, whole};
}

/// The first paint of its kind, everywhere.
smalti_item painted(smalti_paint_kind kind, smalti_color color = white_paint) {
  return {{.paint_kind = kind, .transform = SMALTI_NONE, .color = color}, whole};
}

smalti_item clipped(smalti_item item) {
  item.clips = {0, 1};
  return item;
}

/// Two squares with the same winding, one inside the other.
smalti_path nested_squares(smalti_fill_rule rule) {
  static constexpr smalti_verb verbs[] = {0, 1, 1, 1, 4, 0, 1, 1, 1, 4};
  static constexpr smalti_point points[] = {{4, 4},   {28, 4},  {28, 28}, {4, 28},
                                            {12, 12}, {20, 12}, {20, 20}, {12, 20}};
  return {{verbs, points, 10, 8}, 1, rule};
}

/// Every glyph is a square of one em that stands on the baseline. It is only drawn 8 pixels tall.
const smalti_glyph_source square_glyphs{
    .struct_size = sizeof(smalti_glyph_source),
    .key = 1,
    .outline = [](void*, uint32_t, smalti_outline_receiver receive, void* context,
                  smalti_error*) -> smalti_status {
      constexpr smalti_verb verbs[] = {0, 1, 1, 1, 4};
      constexpr smalti_point points[] = {{0, -1}, {1, -1}, {1, 0}, {0, 0}};
      const smalti_outline outline{verbs, points, 5, 4};
      receive(context, &outline);
      return SMALTI_OK;
    },
    .bitmap = [](void*, uint32_t, const smalti_affine*, smalti_glyph_bitmap_receiver receive, void* context,
                 smalti_error*) -> smalti_status {
      std::array<uint8_t, 64> pixels;
      pixels.fill(255);
      const smalti_glyph_bitmap bitmap{{0, -8, 8, 0}, pixels.data(), 8, 1};
      receive(context, &bitmap);
      return SMALTI_OK;
    }};

constexpr smalti_box disc{{0, 0, 32, 32}, {{16, 16}, {16, 16}, {16, 16}, {16, 16}}};

std::vector<KnownFrame> shape_frames() {
  static constexpr smalti_glyph glyphs[] = {{1, {4, 12}}, {2, {20, 28}}};
  smalti_item moved_box = shaped(SMALTI_SHAPE_BOX);
  moved_box.figure.origin = {4, 4};
  return {
      {.name = "a translucent background",
       .probes = {{0, 0, {0, 0, 64, 128}}, {31, 31, {0, 0, 64, 128}}},
       .background = {0, 0, 64, 128}},
      two_squares(),
      {.name = "a box with one round corner, and an edge between pixels",
       .items = {moved_box},
       .probes = {{4, 4, white}, {27, 4, black}, {16, 16, black}, {16, 27, grey(127)}, {28, 16, white}},
       .boxes = {{{0, 0, 24, 23.5F}, {{8, 8}}}}},
      {.name = "an inverted box",
       .items = {shaped(SMALTI_SHAPE_BOX, SMALTI_FIGURE_INVERTED)},
       .probes = {{1, 1, black}, {16, 16, white}},
       .boxes = {disc}},
      {.name = "an aliased box",
       .items = {shaped(SMALTI_SHAPE_BOX, SMALTI_FIGURE_ALIASED)},
       .probes = {{4, 16, black}, {20, 16, white}},
       .boxes = {{{4.25F, 4, 20.25F, 28}}}},
      {.name = "a ring",
       .items = {shaped(SMALTI_SHAPE_RING)},
       .probes = {{3, 16, white}, {4, 16, black}, {7, 16, black}, {8, 16, white}},
       .boxes = {{{4, 4, 28, 28}}, {{8, 8, 24, 24}}}},
      // A quarter of a sigma inside the edge, a Gaussian covers 0.6.
      {.name = "a shadow",
       .items = {shaped(SMALTI_SHAPE_SHADOW)},
       .probes = {{4, 16, black}, {15, 16, grey(102), 6}, {28, 16, white}},
       .shadows = {{{{-40, -40, 16, 72}}, 2}}},
      {.name = "a path, filled by the even-odd rule",
       .items = {shaped(SMALTI_SHAPE_PATH)},
       .probes = {{3, 16, white}, {4, 16, black}, {16, 16, white}},
       .paths = {nested_squares(SMALTI_FILL_EVEN_ODD)}},
      {.name = "a path under a transform, filled by the non-zero rule",
       .items = {shaped(SMALTI_SHAPE_PATH, 0, 0)},
       .probes = {{17, 8, white}, {18, 8, black}, {24, 8, black}, {24, 14, white}},
       .transforms = {{0.5F, 0, 0, 0.5F, 16, 0}},
       .paths = {nested_squares(SMALTI_FILL_NONZERO)}},
      {.name = "glyphs",
       .items = {shaped(SMALTI_SHAPE_GLYPHS)},
       .probes = {{4, 4, black}, {11, 11, black}, {12, 11, white}, {4, 12, white}, {24, 24, black}},
       .glyph_runs = {{&square_glyphs, glyphs, 1, 2, 8, {0, -8, 8, 0}}}},
      {.name = "a clip",
       .items = {clipped(rectangle(whole, red_paint))},
       .probes = {{1, 1, white}, {16, 16, red}},
       .clips = {shaped(SMALTI_SHAPE_BOX).figure},
       .boxes = {disc}},
  };
}

/// Black through two joined clips: a top half of alpha 0.8, and over it a left half of alpha 0.4.
/// `values` are the mask's where both lie, where only the second does, and where only the first does.
KnownFrame joined_clips(const std::string& name, smalti_figure_flags flags, std::array<double, 3> values) {
  smalti_item item = rectangle(whole, black_paint);
  item.clips = {0, 2};
  smalti_figure top = shaped(SMALTI_SHAPE_BOX, SMALTI_FIGURE_JOINS_NEXT).figure,
                left = shaped(SMALTI_SHAPE_BOX, flags).figure;
  top.color = {0, 0, 0, 204};
  left.color = {0, 102, 0, 102};
  left.shape = 1;
  const auto masked = [&](std::size_t i) { return grey(static_cast<int>(255 * (1 - values[i]))); };
  return {.name = "clips that are joined " + name,
          .items = {item},
          .probes = {{8, 8, masked(0)}, {8, 24, masked(1)}, {24, 8, masked(2)}, {24, 24, white}},
          .clips = {top, left},
          .boxes = {{{0, 0, 32, 16}}, {{0, 0, 16, 32}}}};
}

std::vector<KnownFrame> mask_frames(smalti_backend_features features) {
  const KnownFrame over = joined_clips("source-over", 0, {0.88, 0.4, 0.8});
  if ((features & SMALTI_FEATURE_MASK_COMPOSITING) == 0) return {over};
  return {over,
          joined_clips("source-out", SMALTI_FIGURE_SOURCE_OUT, {0.08, 0.4, 0}),
          joined_clips("source-in", SMALTI_FIGURE_SOURCE_IN, {0.32, 0, 0}),
          joined_clips("by xor", SMALTI_FIGURE_XOR, {0.56, 0.4, 0.8}),
          joined_clips("destination-out", SMALTI_FIGURE_DESTINATION_OUT, {0.48, 0, 0.8}),
          joined_clips("by plus", SMALTI_FIGURE_PLUS, {1, 0.4, 0.8}),
          joined_clips("by luminance", SMALTI_FIGURE_LUMINANCE, {0.857, 0.286, 0.8}),
          {.name = "a lone clip by luminance",
           .items = {clipped(rectangle(whole, black_paint))},
           .probes = {{16, 16, grey(201)}},
           .clips = {{.flags = SMALTI_FIGURE_LUMINANCE, .transform = SMALTI_NONE, .color = red_paint}}}};
}

/// From black to white.
KnownFrame gradient(std::string name, smalti_gradient_kind kind, smalti_point origin, smalti_point vector,
                    std::vector<KnownFrame::Probe> probes) {
  return {.name = std::move(name),
          .items = {painted(SMALTI_PAINT_GRADIENT)},
          .probes = std::move(probes),
          .gradients = {{{{1, 0, 0, 1, 0, 0}, {32, 32}}, kind, origin, vector, 1, 0, 0, {0, 2}, 1}},
          .stops = {{0, 0, 0, 0, 1}, {1, 1, 1, 1, 1}}};
}

/// Red and blue over black and white, enlarged 16 times.
KnownFrame image(std::string name, smalti_sampling sampling, std::vector<KnownFrame::Probe> probes) {
  alignas(4) static constexpr smalti_color pixels[4 + 16] = {red_paint, blue_paint, black_paint, white_paint};
  return {.name = std::move(name),
          .items = {painted(SMALTI_PAINT_IMAGE)},
          .probes = std::move(probes),
          .images = {{.tiling = {{1.0F / 16, 0, 0, 1.0F / 16, 0, 0}, {2, 2}},
                      .sampling = sampling,
                      .bitmap = {reinterpret_cast<const uint8_t*>(pixels), 1, 2, 2, 1}}}};
}

std::vector<KnownFrame> paint_frames() {
  return {
      gradient("a linear gradient", SMALTI_GRADIENT_LINEAR, {}, {1.0F / 32, 0},
               {{7, 3, grey(60)}, {23, 3, grey(187)}}),
      gradient("a radial gradient", SMALTI_GRADIENT_RADIAL, {0.5F, 0.5F}, {1.0F / 25, 1.0F / 25},
               {{3, 4, grey(51)}, {30, 30, white}}),
      gradient("a conic gradient", SMALTI_GRADIENT_CONIC, {16.5F, 16.5F}, {},
               {{28, 16, grey(64)}, {4, 16, grey(191)}}),
      image("an image, sampled at the nearest pixel", SMALTI_SAMPLING_NEAREST,
            {{15, 15, red}, {16, 15, blue}, {15, 16, black}}),
      image("an image, sampled bilinearly", SMALTI_SAMPLING_BILINEAR, {{2, 2, red}, {15, 30, grey(120)}}),
  };
}

/// The left half of the layer is red.
KnownFrame filtered(std::string name, smalti_filter filter, std::vector<float> values,
                    std::vector<KnownFrame::Probe> probes) {
  return {.name = std::move(name),
          .items = {painted(SMALTI_PAINT_LAYER), rectangle({0, 0, 16, 32}, red_paint)},
          .probes = std::move(probes),
          .layers = {{SMALTI_LAYER_ISOLATED, 1, whole, {0, 1}}},
          .filters = {filter},
          .filter_values = std::move(values)};
}

std::vector<KnownFrame> layer_frames() {
  const std::vector<float> swap_red_and_blue{0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0};
  std::vector<float> inverse_colors(1024);
  for (std::size_t i = 0; i < 1024; ++i)
    inverse_colors[i] = static_cast<float>(i < 768 ? 255 - i % 256 : i % 256) / 255;
  const smalti_item layer = painted(SMALTI_PAINT_LAYER), left = rectangle({0, 0, 16, 32}, red_paint);
  return {
      {.name = "a layer at half opacity",
       .items = {painted(SMALTI_PAINT_LAYER, {128, 128, 128, 128}), left,
                 rectangle({8, 0, 24, 32}, blue_paint)},
       .probes = {{4, 4, {255, 127, 127, 255}}, {12, 4, {127, 127, 255, 255}}, {28, 4, white}},
       .layers = {{SMALTI_LAYER_ISOLATED, 2, whole}}},
      {.name = "a layer that multiplies",
       .items = {left, layer, rectangle(whole, {128, 255, 0, 255})},
       .probes = {{4, 4, {128, 0, 0, 255}}, {20, 4, {128, 255, 0, 255}}},
       .layers = {{SMALTI_LAYER_ISOLATED, 1, whole, {}, SMALTI_BLEND_MULTIPLY}}},
      {.name = "an additive layer",
       .items = {layer, rectangle(whole, {128, 0, 0, 128}), rectangle(whole, {0, 0, 127, 127})},
       .probes = {{4, 4, {128, 0, 127, 255}}},
       .layers = {{SMALTI_LAYER_ADDITIVE, 2, whole}}},
      {.name = "a clip layer",
       .items = {clipped(layer), left},
       .probes = {{1, 1, white}, {8, 16, red}, {24, 16, white}},
       .clips = {shaped(SMALTI_SHAPE_BOX).figure},
       .boxes = {disc},
       .layers = {{SMALTI_LAYER_CLIP, 1, whole}}},
      {.name = "a projected layer, which swaps the axes",
       .items = {layer, left},
       .probes = {{24, 8, red}, {8, 24, white}},
       .layers = {{SMALTI_LAYER_PROJECTED, 1, whole, {}, SMALTI_BLEND_NORMAL, {0, 2, 0, 2, 0, 0, 0, 0, 2}}}},
      filtered("a blur", {SMALTI_FILTER_BLUR, {2, 2}}, {},
               {{8, 16, red}, {15, 16, {255, 102, 102, 255}, 8}, {28, 16, white}}),
      filtered("a drop shadow", {SMALTI_FILTER_DROP_SHADOW, {}, {8, 0}, blue_paint}, {},
               {{12, 16, red}, {20, 16, blue}, {28, 16, white}}),
      filtered("a colour matrix", {SMALTI_FILTER_MATRIX}, swap_red_and_blue,
               {{8, 16, blue}, {24, 16, white}}),
      filtered("a lookup table", {SMALTI_FILTER_TABLE}, inverse_colors,
               {{8, 16, {0, 255, 255, 255}}, {24, 16, white}}),
      {.name = "a backdrop",
       .items = {left, {painted(SMALTI_PAINT_BACKDROP).figure, {0, 0, 32, 16}}},
       .probes = {{8, 8, blue}, {8, 24, red}, {24, 8, white}},
       .backdrops = {{0, {0, 0, 32, 16}, {0, 1}}},
       .filters = {{SMALTI_FILTER_MATRIX}},
       .filter_values = swap_red_and_blue},
  };
}

}  // namespace

smalti_frame KnownFrame::view() const {
  return {.width = static_cast<uint32_t>(area.right),
          .height = static_cast<uint32_t>(area.bottom),
          .background = background,
          .items = items.data(),
          .item_count = static_cast<uint32_t>(items.size()),
          .damage_count = 1,
          .damage = &area,
          .clips = clips.data(),
          .transforms = transforms.data(),
          .boxes = boxes.data(),
          .shadows = shadows.data(),
          .paths = paths.data(),
          .glyph_runs = glyph_runs.data(),
          .gradients = gradients.data(),
          .stops = stops.data(),
          .images = images.data(),
          .layers = layers.data(),
          .backdrops = backdrops.data(),
          .filters = filters.data(),
          .filter_values = filter_values.data(),
          .layer_keys = surface_keys.data(),
          .backdrop_keys = surface_keys.data()};
}

KnownFrame two_squares() {
  return {"two squares",
          {rectangle({4, 4, 20, 20}, red_paint), rectangle({12, 12, 28, 28}, {0, 0, 128, 128})},
          {{3, 4, white},
           {4, 4, red},
           {12, 12, {127, 0, 128, 255}},
           {27, 27, {127, 127, 255, 255}},
           {27, 28, white}}};
}

std::vector<KnownFrame> known_frames(smalti_backend_features features) {
  std::vector<KnownFrame> frames = shape_frames();

  for (const auto& more : {mask_frames(features), paint_frames(), layer_frames()})
    frames.insert(frames.end(), more.begin(), more.end());
  return frames;
}

}  // namespace smalti::kit
