// The CPU backend, which shares no painting code with this one, gives the pictures to compare with.
#include "harness.hpp"

namespace smalti::test {
namespace {

double share_unlike_cpu(int levels, const DisplayList& list, Size size = {100, 100}) {
  static Renderer renderer = gl_renderer();
  const Document document = document_with(list, size);
  return fraction_beyond(levels, must(renderer.render(document)), fresh_picture(document));
}

}  // namespace

TEST_CASE("random lists look as they do on the CPU") {
  const unsigned seed = GENERATE(range(0U, 100U));
  CAPTURE(seed);
  RandomItems items(seed, {0, 0, 100, 100});
  DisplayList list;
  for (int i = 0; i < 10; ++i) items.add_to(list);
  // The two flatten curves differently, and a pixel on a hard colour stop may fall on either side.
  CHECK(share_unlike_cpu(8, list, {150, 150}) < 0.01);
}

TEST_CASE("a path's coverage is its exact area") {
  const Document document = document_with(DisplayList().add(PathFill{path_of("M0 0L4 0L0 2Z"), black}));
  const RawImage image = must(gl_renderer().render(document));
  // The slope leaves a quarter and three quarters of the pixels that it crosses white.
  CHECK(pixel_at(image, 1, 0) == black_pixel);
  CHECK(pixel_at(image, 2, 0)[0] == 64);
  CHECK(pixel_at(image, 3, 0)[0] == 191);
  CHECK(pixel_at(image, 2, 1) == white_pixel);
}

TEST_CASE("LCD text matches the CPU's, in each colour, under a clip and beneath later items") {
  DisplayList list;
  list.rect({0, 0, 100, 100}, Color::rgb(0xd0a040)).push_clip({0, 0, 60.5, 100}, Radii::all(1));
  double y = 0;
  for (const Color color : {black, blue, white.with_alpha(0.5F), Color::rgb(0x808080)})
    list.text({2, y += 9}, must(shared_engine().fonts().layout("Quick مرحبا fox", {.color = color})));
  const Document document = document_with(list.pop().rect({20, 0, 10, 100}, red.with_alpha(0.5F)));
  Renderer gl = gl_renderer(), cpu = must(Renderer::create(shared_engine()));
  gl.set_text_rendering({.lcd = TextRendering::Lcd::rgb});
  cpu.set_text_rendering({.lcd = TextRendering::Lcd::rgb});
  const RawImage image = must(gl.render(document));
  CHECK(difference(image, must(cpu.render(document))) <= 3);
  CHECK(difference(image, fresh_picture(document)) > 30);
}

TEST_CASE("each blend mode reaches through a rounded clip, corners included") {
  const int mode = GENERATE(range(0, 17));
  CAPTURE(mode);
  DisplayList list;
  list.rect({0, 0, 100, 100}, Color::rgb(0x3080c0));
  list.push(Clip(BoxClip{{{10, 10, 80, 80}, Radii::all(30)}})).rect({0, 0, 50, 100}, Color::rgb(0xd0a040));
  list.push(StackingContext{.effects = {.blend_mode = static_cast<BlendMode>(mode)}});
  list.rect({0, 0, 100, 60}, Color::rgb(0x905030, 0.75F))
      .pop()
      .rect({40, 40, 20, 40}, Color::rgb(0x00ff00, 0.5F));
  CHECK(share_unlike_cpu(4, list.pop()) == 0);
}

TEST_CASE("narrow and wide blurs match the CPU's, in layers and in backdrops") {
  const double sigma = GENERATE(0.8, 3.0, 9.0, 40.0);
  CAPTURE(sigma);
  DisplayList layer, backdrop;
  layer.push(StackingContext{.effects = {.filters = {Blur{{sigma, sigma / 2}}}}})
      .rect({20, 20, 70, 50}, black);
  CHECK(share_unlike_cpu(3, layer.pop()) == 0);
  backdrop.rect({20, 20, 30, 50}, black).add(BackdropFilter{{{10, 10, 80, 80}}, {Blur{{sigma, sigma}}}});
  CHECK(share_unlike_cpu(3, backdrop) == 0);
}

TEST_CASE("a blur that is far wider than the canvas loses nothing at its edges") {
  DisplayList list;
  list.push(StackingContext{.effects = {.filters = {Blur{{200, 0}}}}}).rect({0, 0, 100, 100}, black).pop();
  const RawImage image = must(gl_renderer().render(document_with(list)));
  // Three boxes of 376 pixels stand 3 / (4 * 376) high, and 100 pixels of them hold 0.198 of the whole.
  CHECK(std::abs(pixel_at(image, 50, 50)[0] - 255 * (1 - 0.198)) <= 1);
}

TEST_CASE("a glyph that is too large for the atlas is drawn from its outline") {
  const GlyphRun run(square_font(), 900, std::array<Glyph, 1>{{{1, 0, 0}}});
  CHECK(share_unlike_cpu(1, DisplayList().add(Glyphs{{-300.25, 70}, run, red})) == 0);
}

TEST_CASE("a canvas, an image and a layer that are wider than the texture limit are painted whole") {
  const auto width = static_cast<unsigned>(AppContext().integer(GL_MAX_TEXTURE_SIZE)) + 1000;
  const Rect strip{0, 2, static_cast<double>(width), 4};
  const Paint photo = image_in(strip, patterned_image({width, 4}));
  const Size canvas{strip.width, 8};
  CHECK(share_unlike_cpu(1, DisplayList().rect(strip, photo), canvas) == 0);

  DisplayList faded, blurred, backdrop;
  faded.push(StackingContext{.effects = {.opacity = 0.5F}}).rect(strip, red).rect(strip, photo).pop();
  CHECK(share_unlike_cpu(1, faded, canvas) == 0);
  blurred.push(StackingContext{.effects = {.filters = {Blur{{5, 0}}}}}).rect(strip, photo).pop();
  CHECK(share_unlike_cpu(2, blurred, canvas) == 0);
  backdrop.rect(strip, photo).add(BackdropFilter{{strip}, {Blur{{5, 0}}}});
  CHECK(share_unlike_cpu(2, backdrop, canvas) == 0);
}

TEST_CASE("paths and layers that overflow their textures are drawn in several batches") {
  DisplayList list;
  list.push(StackingContext{.transform = Transform::rotate(3)});
  for (int i = 0; i < 3; ++i) {
    list.push(Clip(BoxClip{{{50.0 * i, 0, 1100, 1100}, Radii::all(40)}}));
    list.push(StackingContext{.effects = {.opacity = 0.5F}});
    list.rect({0, 0, 1200, 1200}, red).rect({0, 300.0 * i, 1200, 99}, blue).pop().pop();
  }
  CHECK(share_unlike_cpu(12, list.pop(), {1200, 1200}) == 0);
}

TEST_CASE("absurd but finite numbers give a picture, or an error that names a limit") {
  const Engine engine = must(Engine::create({.limits = {.image_pixels = 1 << 18}}));
  Renderer renderer = gl_renderer(engine);
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    RandomItems items(seed, {0, 0, 100, 100}, true);
    DisplayList list;
    for (int i = 0; i < 12; ++i) items.add_to(list);
    Document document(engine);
    must(document.apply(
        Transaction().set_display_list(list.rect({0, 0, 1, 1}, red)).set_viewport({{99, 99}})));
    if (const auto picture = renderer.render(document)) {
      CHECK(pixel_at(*picture, 0, 0) == red_pixel);
    } else {
      CHECK_THAT(picture.error().message, contains("image-pixels"));
    }
  }
}

}  // namespace smalti::test
