#include <smalti/gl_tools.hpp>

#include <thread>

#include "harness.hpp"

namespace smalti::test {
namespace {

GlTools apps_tools() {
  return must(GlTools::create(shared_engine(), AppContext::load));
}

/// Red above blue.
Texture two_bands(const GlTools& tools, PixelSize size) {
  Texture texture = must(tools.create_texture(size));
  const Rect all{0, 0, 1.0 * size.width, 1.0 * size.height};
  must(tools.fill_path(must(texture.target()), PathBuilder().add({all}).build(), blue));
  must(tools.fill_path(must(texture.target()), PathBuilder().add({{0, 0, all.width, all.height / 2}}).build(),
                       red));
  return texture;
}

Document showing(ImageRef image) {
  const Rect place{10, 10, 40, 40};
  return document_with(DisplayList().rect(place, image_in(place, std::move(image))));
}

bool shows_two_bands(const RawImage& image) {
  return image == picture_of(DisplayList().rect({10, 10, 40, 20}, red).rect({10, 30, 40, 20}, blue));
}

}  // namespace

TEST_CASE("a path is filled over what a texture holds, with exact coverage") {
  const GlTools tools = must(GlTools::create(shared_engine()));
  const Texture texture = must(tools.create_texture({8, 8}));
  must(tools.fill_path(must(texture.target()), path_of("M0 0H8V4H0Z M6 0H8V4H6Z"), red, FillRule::even_odd));
  must(tools.fill_path(must(texture.target()), path_of("M0 0H2.25V8H0Z"), blue));
  const RawImage image = must(texture.deep_copy());
  CHECK(pixel_at(image, 2, 1) == Rgba{191, 0, 64, 255});
  CHECK(pixel_at(image, 2, 6) == Rgba{0, 0, 64, 64});
  CHECK(pixel_at(image, 7, 1) == Rgba{});
}

TEST_CASE("a mesh mixes its vertices' colours") {
  const GlTools tools = must(GlTools::create(shared_engine()));
  const Texture texture = must(tools.create_texture({10, 10}));
  const std::array<MeshVertex, 3> triangle{{{{0, 0}, red}, {{10, 0}, green}, {{0, 10}, blue}}};
  must(tools.draw_mesh(must(texture.target()), triangle));
  const RawImage image = must(texture.deep_copy());
  CHECK(pixel_at(image, 2, 1) == Rgba{153, 64, 38, 255});  // 0.25 of the way across and 0.15 down.
  CHECK(pixel_at(image, 8, 8) == Rgba{});
  CHECK_THAT(refusal(tools.draw_mesh(must(texture.target()), std::span(triangle).first(2))).message,
             contains("three vertices"));
}

TEST_CASE("FXAA brings a stepped edge nearer to the exact one, and leaves faint edges alone") {
  const GlTools tools = must(GlTools::create(shared_engine()));
  const Texture stepped = must(tools.create_texture({64, 16})), smooth = must(tools.create_texture({64, 16}));
  const auto error_after = [&](Color ink, std::optional<Fxaa> settings) {
    must(tools.fill_path(must(stepped.target()), path_of("M0 0H64V16H0Z"), white));
    const std::array<MeshVertex, 3> wedge{{{{-64, -4}, ink}, {{128, -4}, ink}, {{128, 20}, ink}}};
    must(tools.draw_mesh(must(stepped.target()), wedge));
    if (settings) must(tools.fxaa(must(stepped.gl()), must(smooth.target()), *settings));
    const RawImage exact = picture_of(DisplayList().add(PathFill{path_of("M-64 -4H128V20Z"), ink}), {64, 16});
    return share_beyond(static_cast<int>((1 - ink.r) * 255 / 8),
                        must((settings ? smooth : stepped).deep_copy()), exact);
  };
  CHECK(error_after(black, Fxaa::enabled()) < error_after(black, {}) / 4);
  const Color faint = Color::rgb(0xe8e8e8);
  CHECK(error_after(faint, Fxaa::performance()) == error_after(faint, {}));
  CHECK(error_after(faint, Fxaa::high_quality()) < error_after(faint, {}) / 2);
  CHECK_THAT(refusal(tools.fxaa(must(stepped.gl()), must(smooth.target()), {0.5F})).message,
             contains("0.333"));
  CHECK_THAT(refusal(tools.fxaa(must(stepped.gl()), must(stepped.target()))).message, contains("its own"));
}

TEST_CASE("FXAA runs over a frame on its way to the app's framebuffer") {
  const AppContext app;
  const GlTools tools = apps_tools();
  const Texture frame = must(tools.create_texture({100, 100}));
  const Document document = document_with(DisplayList().rect({0, 0, 100, 30}, red));
  must(AppContext::renderer().render(document, must(frame.target())));
  must(tools.fxaa(must(frame.gl()), app.target()));
  CHECK(app.picture() == fresh_picture(document));  // A level edge has no steps to smooth.
}

TEST_CASE("the app's texture is shown upright, on either backend, and outlasts a lost context") {
  std::optional<AppContext> app(std::in_place);
  const Texture texture = two_bands(apps_tools(), {80, 80});
  const GlTexture names = must(texture.gl());
  const Document document = showing(ImageRef(names));
  Renderer renderer = AppContext::renderer();
  CHECK(shows_two_bands(must(renderer.render(document))));
  app.emplace();
  CHECK(shows_two_bands(must(renderer.render(document))));
  must(renderer.set_backend("cpu"));
  CHECK(shows_two_bands(must(renderer.render(document))));

  CHECK_THAT(refusal(texture.deep_copy()).message, contains("lost with its context"));
  CHECK_THAT(refusal(renderer.render(showing(ImageRef(GlTexture{999, {8, 8}})))).message,
             contains("texture 999"));
  CHECK_THAT(refusal(gl_renderer().render(document)).message, contains("load_gl_symbol"));
}

TEST_CASE("a texture's copy is freed once two frames have not shown it") {
  const AppContext app;
  const GlTools tools = apps_tools();
  const Texture texture = two_bands(tools, {40, 40});
  const Document shown = showing(ImageRef(must(texture.gl()))), blank = document_with({});
  Renderer renderer = AppContext::renderer();
  must(renderer.render(shown));
  must(tools.fill_path(must(texture.target()), path_of("M0 0H40V40H0Z"), green));
  must(renderer.render(blank));
  CHECK(shows_two_bands(must(renderer.render(shown))));
  for (int i = 0; i < 2; ++i) must(renderer.render(blank));
  CHECK(pixel_at(must(renderer.render(shown)), 20, 20) == green_pixel);
}

TEST_CASE("an image callback may draw into a texture") {
  const AppContext app;
  const GlTools tools = apps_tools();
  std::optional<Texture> kept;
  const ImageRef image({8, 8}, [&](PixelSize wanted) -> Result<ImageRef> {
    kept = two_bands(tools, wanted);
    return ImageRef(must(kept->gl()));
  });
  must(AppContext::renderer().render(showing(image), app.target()));
  CHECK(shows_two_bands(app.picture()));
}

TEST_CASE("on another thread a texture gives an error, and may be dropped") {
  const AppContext app;
  const GlTools tools = apps_tools();
  std::optional<Texture> texture = must(tools.create_texture({4, 4}));
  const GLuint name = must(texture->gl()).name;
  Result<RawImage> copy;
  std::thread([&] {
    copy = texture->deep_copy();
    texture.reset();
  }).join();
  CHECK_THAT(refusal(copy).message, contains("only the thread"));
  CHECK(app.gl.IsTexture(name) == GL_TRUE);
  must(tools.deep_copy({app.texture, {100, 100}}));
  CHECK(app.gl.IsTexture(name) == GL_FALSE);
}

}  // namespace smalti::test
