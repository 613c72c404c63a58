#include <thread>

#include "harness.hpp"

namespace smalti::test {

TEST_CASE("it paints into the app's framebuffer, the right way up, and keeps it up to date") {
  const AppContext app;
  Renderer renderer = AppContext::renderer();
  Document document = feed_document();
  for (unsigned frame = 0; frame < 8; ++frame) {
    must(renderer.render(document, app.target(frame == 0 ? 0 : 1)));
    REQUIRE(difference(app.picture(), fresh_picture(document)) <= 1);
    must(document.apply(Transaction().scroll_by("feed", {0, 13})));
  }
}

TEST_CASE("pixels of the app's framebuffer outside the damage are left alone") {
  const AppContext app;
  Renderer renderer = AppContext::renderer();
  Document document = document_with(DisplayList().rect({10, 10, 20, 20}, Paint(black, "fill")));
  must(renderer.render(document, app.target()));
  app.gl.ClearColor(0, 1, 0, 1);
  app.gl.Clear(GL_COLOR_BUFFER_BIT);
  must(document.apply(Transaction().set_color("fill", red)));
  must(renderer.render(document, app.target(1)));
  CHECK(difference(app.picture(),
                   picture_of(DisplayList().rect({10, 10, 20, 20}, red), {100, 100}, 1, green)) == 0);
}

TEST_CASE("state that the app leaves behind does not change the picture, and is restored") {
  const AppContext app;
  const GladGLContext& gl = app.gl;
  GLuint sampler = 0, buffer = 0;
  gl.GenSamplers(1, &sampler);
  gl.SamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  for (GLuint unit = 0; unit < 8; ++unit) gl.BindSampler(unit, sampler);
  gl.ActiveTexture(GL_TEXTURE2);
  gl.BindTexture(GL_TEXTURE_2D, app.texture);
  gl.GenBuffers(1, &buffer);
  gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
  gl.PixelStorei(GL_UNPACK_ROW_LENGTH, 512);
  for (const GLenum name : {GL_SCISSOR_TEST, GL_CULL_FACE, GL_DEPTH_TEST, GL_RASTERIZER_DISCARD})
    gl.Enable(name);
  gl.Scissor(3, 3, 5, 5);
  gl.Viewport(7, 7, 9, 9);
  gl.CullFace(GL_FRONT_AND_BACK);
  gl.DepthFunc(GL_NEVER);
  gl.BlendEquation(GL_MIN);
  gl.BlendFunc(GL_DST_COLOR, GL_SRC_COLOR);
  gl.BlendColor(1, 0, 0, 0);
  gl.ColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
  const auto state = [&app] {
    std::vector<int> values;
    for (const GLenum name : {GL_SAMPLER_BINDING,
                              GL_ACTIVE_TEXTURE,
                              GL_TEXTURE_BINDING_2D,
                              GL_PIXEL_UNPACK_BUFFER_BINDING,
                              GL_UNPACK_ROW_LENGTH,
                              GL_SCISSOR_TEST,
                              GL_CULL_FACE,
                              GL_DEPTH_TEST,
                              GL_RASTERIZER_DISCARD,
                              GL_BLEND,
                              GL_SCISSOR_BOX,
                              GL_VIEWPORT,
                              GL_DEPTH_FUNC,
                              GL_DEPTH_WRITEMASK,
                              GL_BLEND_EQUATION_RGB,
                              GL_BLEND_SRC_RGB,
                              GL_BLEND_COLOR,
                              GL_COLOR_WRITEMASK,
                              GL_CURRENT_PROGRAM,
                              GL_VERTEX_ARRAY_BINDING,
                              GL_ARRAY_BUFFER_BINDING,
                              GL_DRAW_FRAMEBUFFER_BINDING,
                              GL_READ_FRAMEBUFFER_BINDING,
                              GL_RENDERBUFFER_BINDING}) {
      values.push_back(app.integer(name));
    }
    return values;
  };
  const std::vector<int> before = state();

  const Document document = feed_document();
  must(AppContext::renderer().render(document, app.target()));
  CHECK(state() == before);
  CHECK(gl.GetError() == GL_NO_ERROR);
  CHECK(difference(app.picture(), fresh_picture(document)) <= 1);
}

TEST_CASE("after its context is lost and remade, twice, it paints the same") {
  const bool swaps = GENERATE(false, true);
  const Document document = feed_document();
  std::optional<AppContext> app(std::in_place);
  Renderer renderer = AppContext::renderer();
  must(renderer.render(document, app->target()));
  const RawImage first = app->picture();
  for (int loss = 0; loss < 2; ++loss) {
    app.reset();
    CHECK_THAT(refusal(renderer.render(document)).message, contains("no OpenGL context is current"));
    app.emplace();
    // The old backend's objects have the same names as the new one's, and must not be deleted.
    if (swaps) must(renderer.set_backend("gl"));
    must(renderer.render(document, app->target()));
    CHECK(app->picture() == first);
    CHECK(counter(renderer, "texture_uploads") > 0);
  }
}

TEST_CASE("an app on the same EGL display goes on working during and after a headless backend") {
  const AppContext app;
  {
    Renderer headless = gl_renderer();
    CHECK(pixel_at(must(headless.render(document_with(DisplayList().rect({0, 0, 9, 9}, red)))), 4, 4) ==
          red_pixel);
    CHECK(app.is_current());
  }
  REQUIRE(app.is_current());
  app.gl.ClearColor(0, 0, 1, 1);
  app.gl.Clear(GL_COLOR_BUFFER_BIT);
  CHECK(pixel_at(app.picture(), 4, 4) == blue_pixel);
}

TEST_CASE("in the app's context, use from another thread is an error; a headless backend may move") {
  const AppContext app;
  const Document document = feed_document();
  Renderer in_app = AppContext::renderer(), headless = gl_renderer();
  Result<RawImage> refused, moved;
  std::thread([&] {
    refused = in_app.render(document);
    moved = headless.render(document);
  }).join();
  CHECK_THAT(refusal(refused).message, contains("only the thread that made it"));
  CHECK(must(moved) == must(in_app.render(document)));
}

TEST_CASE("a framebuffer that does not exist is an error") {
  const AppContext app;
  const Target target{.size = {100, 100}, .framebuffer = 77};
  CHECK_THAT(refusal(AppContext::renderer().render(feed_document(), target)).message,
             contains("framebuffer 77"));
  CHECK_THAT(refusal(gl_renderer().render(feed_document(), target)).message, contains("load_gl_symbol"));
}

TEST_CASE("swapping backends 200 times while scrolling keeps each picture right, and leaks no object") {
  const AppContext app;
  const int objects = app.object_count();
  Document document = feed_document();
  Screen screen{AppContext::renderer()};
  screen.show(document);
  REQUIRE(app.object_count() > objects);
  for (int swap = 0; swap < 200; ++swap) {
    must(screen.renderer.set_backend(swap % 2 == 0 ? "gl" : "cpu"));
    for (int frame = 0; frame < 2; ++frame) {
      must(document.apply(Transaction().scroll_by("feed", {0, 2})));
      screen.show(document);
    }
    REQUIRE(fraction_beyond(1, screen.image, fresh_picture(document)) == 0);
  }
  CHECK(app.object_count() == objects);
}

}  // namespace smalti::test
