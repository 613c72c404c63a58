#include <thread>

#include "harness.hpp"

namespace smalti::test {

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

TEST_CASE("a path is filled into a texture where its points lie") {
  const GlTools tools = must(GlTools::create(shared_engine()));
  const Texture texture = must(tools.create_texture({8, 8}));
  must(tools.fill_path(must(texture.target()), path_of("M4 5H6V7H4Z"), red));
  must(tools.fill_path(must(texture.target()), path_of("M-3 -3H1V1H-3Z"), blue));
  const RawImage image = must(texture.deep_copy());
  CHECK(pixel_at(image, 4, 5) == red_pixel);
  CHECK(pixel_at(image, 3, 5) == Rgba{});
  CHECK(pixel_at(image, 0, 0) == Rgba{0, 0, 255, 255});
  CHECK(pixel_at(image, 1, 1) == Rgba{});
}

TEST_CASE("a mesh interpolates its vertices' colours") {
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

TEST_CASE("FXAA brings an aliased edge nearer to the exact one, and leaves faint edges alone") {
  const GlTools tools = must(GlTools::create(shared_engine()));
  const Texture stepped = must(tools.create_texture({64, 16})), smooth = must(tools.create_texture({64, 16}));
  const auto error_after = [&](Color ink, std::optional<Fxaa> settings) {
    must(tools.fill_path(must(stepped.target()), path_of("M0 0H64V16H0Z"), white));
    const std::array<MeshVertex, 3> wedge{{{{-64, -4}, ink}, {{128, -4}, ink}, {{128, 20}, ink}}};
    must(tools.draw_mesh(must(stepped.target()), wedge));
    if (settings) must(tools.fxaa(must(stepped.gl()), must(smooth.target()), *settings));
    const RawImage exact = picture_of(DisplayList().add(PathFill{path_of("M-64 -4H128V20Z"), ink}), {64, 16});
    return fraction_beyond(static_cast<int>((1 - ink.r) * 255 / 8),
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
  CHECK(app.picture() == fresh_picture(document));  // A horizontal edge has no steps to smooth.
}

TEST_CASE("a renderer smooths its frames as the FXAA shader does, in a framebuffer and in memory") {
  const AppContext app;
  const GlTools tools = apps_tools();
  DisplayList stairs;
  for (int step = 0; step < 10; ++step) stairs.rect({10.0 * step, 0, 10, 20.0 + step}, blue);
  const Document document = document_with(stairs);
  Renderer renderer = AppContext::renderer();
  const Texture stepped = must(tools.create_texture({100, 100})),
                smooth = must(tools.create_texture({100, 100}));
  must(renderer.render(document, must(stepped.target())));
  must(tools.fxaa(must(stepped.gl()), must(smooth.target()), Fxaa::balanced()));
  const RawImage expected = must(smooth.deep_copy());
  REQUIRE(expected != fresh_picture(document));

  must(renderer.set_fxaa(Fxaa::balanced()));
  must(renderer.render(document, app.target(1)));
  CHECK(app.picture() == expected);
  CHECK(must(renderer.render(document)) == expected);
  CHECK_THAT(refusal(renderer.set_fxaa(Fxaa{.minimum = 1})).message, contains("0.0833"));
  must(renderer.set_fxaa({}));
  CHECK(must(renderer.render(document)) == fresh_picture(document));
  must(renderer.set_backend("cpu"));
  CHECK_THAT(refusal(renderer.set_fxaa(Fxaa::enabled())).message, contains("the cpu backend has no FXAA"));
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
